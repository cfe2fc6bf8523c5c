import { expect, test } from 'vitest';
import { errorReason } from './error-reason.ts';

test.each([
  ['no handler found', 'no handler found'],
  [{ type: 'oom', reason: null }, 'oom'],
  [{}, 'no reason was given'],
  [{ shard: 1, reason: { type: 'x', reason: 'no memory' } }, 'no memory'],
  [
    { reason: 'all shards failed', root_cause: [{ reason: 'no field' }], caused_by: { reason: 'no field' } },
    'no field',
  ],
  [
    { reason: 'bad field', caused_by: { reason: 'bad value', caused_by: { reason: 'not a number' } } },
    'bad field: not a number',
  ],
])('%j reads as “%s”', (error, reason) => {
  expect(errorReason(error)).toBe(reason);
});
