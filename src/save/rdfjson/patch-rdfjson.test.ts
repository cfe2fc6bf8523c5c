import { expect, it } from 'vitest';
import { add, change, remove, savedAs } from '../testing/edit.ts';

const file = (subjects) => `${JSON.stringify(subjects, null, 3)}\n`;
const text = (value, more) => ({ value, type: 'literal', ...more });
const a = { 'x:p': [text('one', { lang: 'en' })], 'x:q': [text('two')] };
const b = { 'x:p': [text('three')] };

it.each([
  [
    'a value',
    change('<x:b> <x:p> "three"', '<x:b> <x:p> "3"@de'),
    { 'x:a': a, 'x:b': { 'x:p': [text('3', { lang: 'de' })] } },
  ],
  ['a subject', change('<x:a> <x:p> "one"@en; <x:q> "two"', '_:z <x:p> "one"@en; <x:q> "two"'), { '_:z': a, 'x:b': b }],
  ['a subject’s last triple', remove('<x:b> <x:p> "three"'), { 'x:a': a }],
  [
    'a new subject',
    add('<x:c> <x:p> <x:a>'),
    { 'x:a': a, 'x:b': b, 'x:c': { 'x:p': [{ value: 'x:a', type: 'uri' }] } },
  ],
  [
    'a moved triple',
    change('<x:a> <x:q> "two"', '<x:b> <x:p> "two"'),
    { 'x:a': { 'x:p': a['x:p'] }, 'x:b': { 'x:p': [text('three'), text('two')] } },
  ],
])('%s is saved in the file’s own layout', async (_, edit, expected) => {
  expect(await savedAs('a.rj', file({ 'x:a': a, 'x:b': b }), edit)).toBe(file(expected));
});
