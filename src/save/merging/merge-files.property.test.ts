import fc from 'fast-check';
import { expect, it } from 'vitest';
import { mergeGraphs, settleMerge } from '../../compare/merge.ts';
import { canonical, changed, trig } from '../../compare/testing/graphs.ts';
import { openUnnamed, spellings, spelt } from '../../compare/testing/spellings.ts';
import { openText } from '../../document/testing/open-text.ts';
import { currentText } from '../save.ts';
import { applyRandomEdits, editSeeds } from '../testing/random-edits.ts';
import { randomFiles } from '../testing/random-files.ts';
import { mergeFiles } from './merge-files.ts';

/** The facts about a class, each as it was and as edited. */
const FACTS = [
  ['e:label "old"@en', 'e:label "new"@en'],
  ['e:label "alt"@de', ''],
  ['', 'e:note "added"'],
  ['e:sub [ a e:Restriction; e:on e:p; e:some e:X ]', 'e:sub [ a e:Restriction; e:on e:p; e:some e:Y ]'],
  ['', 'e:sub [ a e:Restriction; e:on e:q; e:all [ e:not e:X ] ]'],
  ['e:is [ e:union (e:A e:B) ]', 'e:is [ e:union (e:A e:N e:B) ]'],
];
const MARKED = /^<{7} ours\r?\n(.*?)^={7}\r?\n(.*?)^>{7} theirs\r?\n/gms;

it('independent edits merge to one graph in either order, whatever the three formats', () => {
  const authors = fc.array(fc.constantFrom('nobody', 'a', 'b'), { minLength: 12, maxLength: 12 });
  return fc.assert(
    fc.asyncProperty(authors, spellings, spellings, spellings, async (authorOf, ofBase, ofA, ofB) => {
      const editedBy = (...sides) => {
        const facts = authorOf.map((author, at) => FACTS[at % 6][Number(sides.includes(author))]);
        return trig(`PREFIX e: <http://e/> e:C a e:Class; ${facts.slice(0, 6).join(';')}.
          e:D a e:Class; ${facts.slice(6).join(';')}.`);
      };
      const version = (side) => spelt(editedBy(side).quads(), { base: ofBase, a: ofA, b: ofB }[side]);
      for (const sides of [
        ['base', 'a', 'b'],
        ['base', 'b', 'a'],
      ]) {
        const [base, ours, theirs] = await Promise.all(sides.map(version));
        const { bytes, conflicts } = await mergeFiles({ base, ours, theirs });
        const merged = await openUnnamed(bytes);
        expect([conflicts, merged.source.format]).toEqual([[], ours.source.format]);
        expect(await canonical(merged.graph)).toBe(await canonical(editedBy('a', 'b')));
      }
    }),
    { seed: 18, numRuns: 15 },
  );
});

it('either side of the markers is the merge as settled for that side, in any layout', async () => {
  let marked = 0;
  await fc.assert(
    fc.asyncProperty(randomFiles.Turtle, editSeeds, editSeeds, async ({ name, text }, ourSeeds, theirSeeds) => {
      const version = async (seeds) => {
        const document = await openText(text, name);
        applyRandomEdits(document, seeds);
        return openText(await currentText(document), name);
      };
      // The same seed but for its later numbers picks the same triple, and edits it differently.
      const clashing = ourSeeds[0].map((number, at) => (at < 2 ? number : number + 1));
      const [base, ours, theirs] = await Promise.all([[], ourSeeds, [clashing, ...theirSeeds]].map(version));
      const merge = await mergeGraphs(base.graph, ours.graph, theirs.graph);
      const expected = ['ours', 'theirs'].map((side) =>
        changed(
          ours.graph,
          settleMerge(merge, () => side),
        ),
      );
      const merged = await (await mergeFiles({ base, ours, theirs })).bytes.text();
      if (merged.match(MARKED)) marked++;
      for (const [at, graph] of expected.entries()) {
        const settled = await openText(merged.replace(MARKED, `$${at + 1}`), name);
        expect(await canonical(settled.graph)).toBe(await canonical(graph));
      }
    }),
    { seed: 18, numRuns: 30 },
  );
  expect(marked).toBeGreaterThan(5);
});
