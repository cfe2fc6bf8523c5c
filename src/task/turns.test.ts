import { expect, it } from 'vitest';
import { nextTask } from './slicer.ts';
import { takingTurns } from './turns.ts';

it('starts an action only once the one before has ended, even in failure', async () => {
  const inTurn = takingTurns();
  const events = [];
  const first = inTurn(async () => {
    await nextTask();
    events.push('first ends');
    throw new Error('failed');
  });
  const second = inTurn(async () => events.push('second starts'));
  await expect(first).rejects.toThrow('failed');
  await second;
  expect(events).toEqual(['first ends', 'second starts']);
});
