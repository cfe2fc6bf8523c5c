import type { ListedPreset } from '../../fetch/presets/preset-catalog.ts';

/** Where a preset sends its requests. An offline one has no host. */
export const hostOfPreset = ({ preset: { backend } }: ListedPreset): string | undefined =>
  'url' in backend ? new URL(backend.url).host : undefined;
