import { lazyCalls } from '../lazy-calls.ts';

export const mergeApi = lazyCalls(() => import('./merge-preview.ts'), ['preview', 'lines', 'merge', 'discard']);
