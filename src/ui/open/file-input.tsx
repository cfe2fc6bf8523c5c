import type { ReactNode } from 'react';
import { openFile } from './open-document.ts';

export function FileInput(): ReactNode {
  return (
    <input
      type="file"
      aria-label="Open file"
      className="visually-hidden"
      tabIndex={-1}
      onChange={({ target }) => {
        const file = target.files?.[0];
        if (file) void openFile(file);
        target.value = '';
      }}
    />
  );
}
