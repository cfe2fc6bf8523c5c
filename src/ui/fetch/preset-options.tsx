import type { ReactNode } from 'react';
import type { ListedPreset } from '../../fetch/presets/preset-catalog.ts';
import { presetGroups } from '../../fetch/presets/preset-groups.ts';
import { useFetchChoices } from '../state/presets.ts';

interface PresetOptionsProps {
  readonly presets: readonly ListedPreset[];
  /** The select's value. Given that, the presets that the user has taken off the list are left out, except this one. */
  readonly chosen?: string;
}

/** The options of a select, under their headings. */
export function PresetOptions({ presets, chosen }: PresetOptionsProps): ReactNode {
  const hidden = useFetchChoices((choices) => choices.hidden);
  const shown = presets.filter(({ id }) => chosen === undefined || id === chosen || !hidden.includes(id));
  return presetGroups(shown).map(([heading, members]) => (
    <optgroup key={heading} label={heading}>
      {members.map(({ id, preset }) => (
        <option key={id} value={id}>
          {preset.label}
        </option>
      ))}
    </optgroup>
  ));
}
