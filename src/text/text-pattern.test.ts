import { expect, test } from 'vitest';
import { textPattern } from './text-pattern.ts';

test.each([
  [['Müller', 'Mu\u0308ller', 'MÜLLER']],
  [['Việt', 'Vie\u0323\u0302t', 'Vie\u0302\u0323t', 'Vi\u00EA\u0323t', 'Vi\u1EB9\u0302t']],
  [['한국', '한국'.normalize('NFD')]],
  [['ガス', 'ガス'.normalize('NFD')]],
])('each of %j finds all of them', (forms) => {
  for (const typed of forms) expect(forms.filter((form) => textPattern(typed).test(form))).toEqual(forms);
});

test.each([
  ['Mu', 'Müller'],
  ['하', '한'],
  ['カ', 'ガ'],
  ['a.c', 'abc'],
])('%s does not find %s in either form', (typed, text) => {
  expect([text, text.normalize('NFD')].filter((form) => textPattern(typed).test(form))).toEqual([]);
});
