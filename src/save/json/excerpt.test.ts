import { describe, expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { linesOfQuads } from '../locate.ts';
import { currentText } from '../save.ts';
import { add, apply, change, quadsOf, remove } from '../testing/edit.ts';
import { JsonExcerpt } from './excerpt.ts';

const FILLER = 'x'.repeat(2000);
const ids = Array.from({ length: 1100 }, (_, index) => `x:${1000 + index}`);
const literal = (value) => [{ type: 'literal', value }];
const FILES = {
  'a.jsonld': {
    record: (id, value, isNew) => ({ '@id': id, 'x:p': value, ...(!isNew && { 'x:q': { 'x:r': FILLER } }) }),
    whole: (records) => ({ '@graph': records }),
  },
  'a.rj': {
    record: (id, value, isNew) => [id, { 'x:p': literal(value), ...(!isNew && { 'x:q': literal(FILLER) }) }],
    whole: Object.fromEntries,
  },
};

describe.each(Object.keys(FILES))('a large %s', (name) => {
  const { record, whole } = FILES[name];
  const textOf = (records) => JSON.stringify(whole(records), null, 1);
  // One subject is also described far away, where only its mark can find it.
  const twice = name === 'a.jsonld' ? [record('x:1300', 'v', true)] : [];
  const records = ids.map((id) => record(id, 'v')).toSpliced(900, 0, ...twice);
  const text = textOf(records);

  it('is patched from a few stretches, to the text that the whole would give', async () => {
    const document = await openText(text, name);
    const excerpt = new JsonExcerpt(text, document.source, quadsOf(document, '<x:1300> <x:p> "v"'));
    expect(excerpt.text.length).toBeLessThan(text.length / 10);
    const [line] = await linesOfQuads(document.source, quadsOf(document, '<x:1700> <x:p> "v"'));
    expect(text.split('\n')[line - (name === 'a.rj' ? 3 : 2)]).toContain('"x:1700"');

    const edited = records.map((one) =>
      Object.values(one)[0] === 'x:1300' ? JSON.parse(JSON.stringify(one).replace('"v"', '"w"')) : one,
    );
    apply(document, change('<x:1300> <x:p> "v"', '<x:1300> <x:p> "w"'), add('<x:1600a> <x:p> "n"'));
    expect((await currentText(document)) === textOf(edited.toSpliced(601, 0, record('x:1600a', 'n', true)))).toBe(true);
  });

  it.runIf(name === 'a.jsonld')('numbers its blank nodes across what is left out', async () => {
    const document = await openText(text, name);
    apply(
      document,
      remove(
        `<x:1700> <x:p> "v"; <x:q> _:b701 . _:b701 <x:r> "${FILLER}"`.replaceAll(
          '_:b',
          `_:${document.source.blankPrefix}`,
        ),
      ),
    );
    expect((await currentText(document)) === textOf(records.toSpliced(700, 1))).toBe(true);
  });
});
