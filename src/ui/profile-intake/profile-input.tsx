import type { ReactNode } from 'react';
import { openProfile } from './profile-intake.ts';

const INPUT_ID = 'profile-input';

export function chooseProfileFile(): void {
  document.getElementById(INPUT_ID)?.click();
}

export function ProfileInput(): ReactNode {
  return (
    <input
      id={INPUT_ID}
      type="file"
      multiple
      aria-label="Open profile"
      className="visually-hidden"
      tabIndex={-1}
      onChange={async ({ target }) => {
        const files = [...(target.files ?? [])];
        target.value = '';
        for (const file of files) await openProfile(file);
      }}
    />
  );
}
