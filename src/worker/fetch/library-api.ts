import { lazyCalls } from '../lazy-calls.ts';

export const libraryApi = lazyCalls(() => import('./library-contents.ts'), ['starter', 'entries', 'addFile', 'remove']);
