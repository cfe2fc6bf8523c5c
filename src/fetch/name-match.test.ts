import { expect, it } from 'vitest';
import { soleNamesake } from './name-match.ts';

const hits = (...labels) => labels.map((label) => ({ label }));

it('matches a name whatever its order, case and accents', () => {
  expect(soleNamesake('BRONTE, Emily', [hits('Anne Brontë', 'Emily Brontë')])).toEqual({ label: 'Emily Brontë' });
});

it('chooses nobody among namesakes or near misses', () => {
  expect(soleNamesake('London', [hits('London', 'London'), hits('London')])).toBeUndefined();
  expect(soleNamesake('Melville', [hits('Herman Melville')])).toBeUndefined();
});
