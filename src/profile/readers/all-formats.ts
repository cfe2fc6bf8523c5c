import type { ProfileFormat } from './profile-format.ts';

const found = import.meta.glob<ProfileFormat>(['../formats/*.ts', '!**/*.test.ts'], { eager: true, import: 'format' });

export const PROFILE_FORMATS: readonly ProfileFormat[] = Object.values(found);
