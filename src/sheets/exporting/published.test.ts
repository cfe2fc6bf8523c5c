import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { exported, imported } from '../testing/sheets.ts';

describe.skipIf(!hasCorpora)(`published files${corporaNote}`, () => {
  test.each([
    ['yso-part.ttl', 'xlsx'],
    ['uberon-part.owl', 'xlsx'],
    ['doap.rdf', 'csv'],
    ['gnd-record.rdf', 'csv'],
    ['hvd-shapes.jsonld', 'tsv'],
  ])('%s comes back from %s with no difference', async (name, format) => {
    const document = await openText(readFileSync(corpusPath('editing', name)), name);
    const removals = { emptyCells: true, otherColumns: true, otherRows: true };
    const { added, removed, notes, questions } = await imported(await exported(document, format), {
      document,
      ...removals,
    });
    expect([...added, ...removed, ...notes, ...questions]).toEqual([]);
  });
});
