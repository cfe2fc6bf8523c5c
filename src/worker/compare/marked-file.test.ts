import { expect, it } from 'vitest';
import { inputOfText, newTab } from '../testing/open-workspace.ts';
import { settleMarkers } from './marked-file.ts';

const HEAD = '@prefix : <http://e/> .\n';
const marked = (ours, base, theirs) =>
  `<<<<<<< HEAD\n${ours}${base === undefined ? '' : `||||||| 1a2b3c\n${base}`}=======\n${theirs}>>>>>>> topic\n`;
const settle = (text, choices = {}) => settleMarkers(newTab().callerFor(undefined), inputOfText(text), choices);

async function settled(text, ...answers) {
  const { conflicts } = await settle(text);
  expect(conflicts).toHaveLength(answers.length);
  const { bytes } = await settle(text, Object.fromEntries(conflicts.map(({ key }, at) => [key, answers[at]])));
  return bytes.text();
}

it('with a base, neighbouring terms and different facts on one line need no question', async () => {
  const line = (p, q) => `:a :p ${p} ; :q ${q} .\n`;
  const text = HEAD + marked(`${line(2, 1)}:b :p 1 .\n`, line(1, 1), `${line(1, 2)}# New\n:c :p 1 .\n`);
  expect(await (await settle(text)).bytes.text()).toBe(`${HEAD + line(2, 2)}:b :p 1 .\n# New\n:c :p 1 .\n`);
});

it.each([
  ['with', ':a :p 1 .\n'],
  ['without', undefined],
])('%s a base, two edits of a value are one choice, and line ends stay', async (_, base) => {
  const crlf = (text) => text.replaceAll('\n', '\r\n');
  const text = crlf(HEAD + marked(':a :p 2 .\n', base, ':a :p 3 .\n'));
  expect((await settle(text)).names).toEqual({ ours: 'HEAD', theirs: 'topic' });
  expect(await settled(text, 'mine')).toBe(crlf(`${HEAD}:a :p 2 .\n`));
  expect(await settled(text, 'other')).toBe(crlf(`${HEAD}:a :p 3 .\n`));
});

it('without a base, each side’s new resource can be kept, and so can both values', async () => {
  const side = (value, name) => `:a :p [ :v ${value} ] .\n:${name} :p "${name}" ; :q 1 .\n`;
  const text = await settled(HEAD + marked(side(1, 'b'), undefined, side(2, 'c')), 'both', 'other', 'mine');
  expect(text.replace(/\s+/g, ' ')).toBe(
    '@prefix : <http://e/> . :a :p [ :v 1 ], [ :v 2 ] . :b :p "b" ; :q 1 . :c :p "c" ; :q 1 . ',
  );
});

it.each([HEAD, `${HEAD}<<<<<<< HEAD\n:a :p 1 .\n`, HEAD + marked(':a :p 1 .\n', undefined, ':a :p\n')])(
  'a file without whole markers around valid sides is left to the source view',
  async (text) => expect(await settle(text)).toBeUndefined(),
);
