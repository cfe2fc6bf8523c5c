import type { ReactNode } from 'react';
import type { ListedPreset } from '../../fetch/presets/preset-catalog.ts';

/** The options of a select, those that need no network first. */
export function PresetOptions({ presets }: { presets: readonly ListedPreset[] }): ReactNode {
  return (['Offline', 'Online'] as const).map((heading) => {
    const members = presets.filter(({ preset }) => (preset.backend.type === 'library') === (heading === 'Offline'));
    return (
      members.length > 0 && (
        <optgroup key={heading} label={heading}>
          {members.map(({ id, preset }) => (
            <option key={id} value={id}>
              {preset.label}
            </option>
          ))}
        </optgroup>
      )
    );
  });
}
