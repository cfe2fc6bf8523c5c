import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compareGraphs } from '../../compare/compare.ts';
import { canonical, changed } from '../../compare/testing/graphs.ts';
import { changeFromDifference, freshLabels } from '../../compare/to-change.ts';
import { openText } from '../../document/testing/open-text.ts';
import { byResource } from './by-resource.ts';
import { DifferenceWording } from './lines.ts';
import { diffReport, plainText } from './report.ts';
import { changeTaking } from './take.ts';
import { comparedDocuments, comparedWithSave } from './versions.ts';
import { markWords } from './words.ts';

const open = (text) => openText(`@prefix : <x:> . @prefix skos: <http://www.w3.org/2004/02/skos/core#> . ${text}`);
const said = async (text) => canonical((await open(text)).graph);

async function listed(versions, documents) {
  const resources = await byResource(versions);
  const taking = (wanted, into = 'before') => {
    const chosen = resources.flatMap(({ statements }) => statements).filter(wanted);
    const { graph } = documents[into];
    const options = { label: 'Take', into, freshLabel: freshLabels(graph) };
    return canonical(changed(graph, changeTaking(versions, resources, chosen, options)));
  };
  return { versions, resources, taking, text: plainText(diffReport(versions, resources)) };
}

async function compared(old, now) {
  const documents = { before: await open(old), after: await open(now) };
  const difference = await compareGraphs(documents.before.graph, documents.after.graph);
  return listed(comparedDocuments(documents, difference, ['en']), documents);
}

it('a move is one difference, with the links of both directions', async () => {
  const under = (parent) => `:w skos:broader :${parent}. :${parent} skos:narrower :w. :fish :p 1. :mammals :p 1.`;
  const { text, taking } = await compared(under('fish'), `${under('mammals')} :w :p 2.`);
  expect(text).toBe(':w: moved\n  - under :fish\n  + under :mammals\n  + :p 2\n\n3 added, 2 removed\n');
  expect(await taking(({ kind }) => kind === 'moved')).toBe(await said(under('mammals')));
});

it('a rename is one difference, links included, and can be taken apart from an edit', async () => {
  const whale = (name, note) =>
    `:${name} skos:prefLabel "Whale"; :note "${note}"; :r [ :v 1 ]. :orca skos:broader :${name}.`;
  const { text, taking } = await compared(whale('old', 'big'), whale('new', 'huge'));
  expect(text).toContain(
    ':new (Whale): likely renamed\n  - IRI :old\n  + IRI :new\n  - :note "big"\n  + :note "huge"\n\n4',
  );
  expect(await taking(({ kind }) => kind === 'renamed')).toBe(await said(whale('new', 'big')));
  expect(await taking(({ kind }) => kind !== 'renamed')).toBe(await said(whale('old', 'huge')));
});

it('a concept that gives way to a sibling is not renamed', async () => {
  const concept = (name) => `:${name} a skos:Concept; skos:inScheme :s; skos:broader :m; skos:prefLabel "${name}".`;
  const { resources } = await compared(concept('seal'), concept('otter'));
  expect(resources.map(({ status }) => status)).toEqual(['added', 'removed']);
});

it.each(['a', 'b'])('a blank node that two resources share comes with :%s, and stays for the other', async (name) => {
  const [bare, only] = [':a :p 1. :b :p 1.', (one) => `:${one} :r _:x. _:x :v [ :w 1 ].`];
  const { taking } = await compared(bare, `${bare} :a :r _:x. ${only('b')}`);
  const isChosen = ({ owner }) => owner.value === `x:${name}`;
  expect(await taking(isChosen)).toBe(await said(bare + only(name)));
  expect(await taking(isChosen, 'after')).toBe(await said(bare + only(name === 'a' ? 'b' : 'a')));
});

it('an edit that a blank node’s summary hides is given as triples', async () => {
  const { versions, resources } = await compared(':a :p _:x. _:x :q "v"@en.', ':a :p _:x. _:x :q "v"@de.');
  const wording = new DifferenceWording(versions, 'before');
  const { details } = wording.line(resources[0].statements[0], wording.heading(resources[0]));
  expect(details).toEqual(['− _:x :q "v"@en .', '+ _:x :q "v"@de .']);
});

it('marks each stretch of changed words', () => {
  const marked = markWords('a red car in the old town', 'a rod car in the busy new town');
  expect(marked.map((runs) => runs.flatMap((run) => (run.isChanged ? run.text.trim() : [])))).toEqual([
    ['red', 'old'],
    ['rod', 'busy new'],
  ]);
});

it('taking every difference gives the other graph: in both directions, and back to the last save', () => {
  const node = fc.constantFrom(':a', ':b', ':c', ':d', ':e', '_:x', '_:y', '_:z');
  const predicate = fc.constantFrom(':p', 'skos:broader', 'skos:narrower', 'skos:prefLabel');
  const value = fc.oneof(node, fc.constantFrom('"1"', '"2"', '(:a "1")'));
  const text = fc
    .array(fc.tuple(node, predicate, value), { maxLength: 5 })
    .map((all) => all.map((terms) => `${terms.join(' ')} .`).join(' '));
  return fc.assert(
    fc.asyncProperty(text, text, text, fc.boolean(), async (shared, gone, come, isRenamed) => {
      const [old, now] = [shared + gone, (isRenamed ? shared.replaceAll(':a', ':new') : shared) + come];
      const { taking } = await compared(old, now);
      expect([await taking(() => true), await taking(() => true, 'after')]).toEqual([await said(now), await said(old)]);

      const [document, { graph }] = [await open(old), await open(now)];
      const difference = await compareGraphs(document.graph, graph);
      document.commit(changeFromDifference(document.graph, graph, difference, { label: 'Edit' }));
      const unsaved = await listed(comparedWithSave(document, ['en']), { after: document });
      expect(await unsaved.taking(() => true, 'after')).toBe(await said(old));
    }),
    { seed: 18, numRuns: 40 },
  );
});
