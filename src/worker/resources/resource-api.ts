import { lazy } from '../calls.ts';

export const { describe, uses, field, suggest, edit } = lazy(
  () => import('./form-api.ts'),
  ['describe', 'uses', 'field', 'suggest', 'edit'],
);
export const { start, mint, create } = lazy(() => import('./new-resource-api.ts'), ['start', 'mint', 'create']);
