import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { openText } from '../document/testing/open-text.ts';
import { withLineFeeds } from '../formats/decoding/edited-text.ts';
import { blankLabelsIn } from '../rdf/term-parts.ts';
import { factory, quadOf, termKey } from '../rdf/terms.ts';
import { corporaNote, corpusPath, hasCorpora } from '../rdf/testing/corpora.ts';
import { Fates } from './fates.ts';
import { planApply } from './new-text/apply-text.ts';
import { currentText, savedFile } from './save.ts';
import { applyRandomEdits, editSeeds } from './testing/random-edits.ts';
import { randomFiles } from './testing/random-files.ts';
import { statementsOf } from './testing/statements.ts';
import { commentsIn } from './turtle/gaps.ts';

// For a longer search: SAVE_SEED=7 SAVE_RUNS=100 npx vitest run save.property
const seed = Number(process.env.SAVE_SEED ?? 20_261_220);
const scale = Number(process.env.SAVE_RUNS ?? 1);
const WILD =
  'lv2-core.ttl sosa.ttl dcat3.ttl dash.ttl bdrc-tibetan.ttl nobel-shacl.ttl sweet-agriculture.ttl nanopub-settings.trig eyeling-rdf12.trig cito.nt sioc.nq'.split(
    ' ',
  );

/** rdf-isomorphic trips over some strings inside triple terms, so each literal is given to it as an IRI. */
function comparable({ graph }) {
  const plain = (term) => {
    if (term.termType === 'Quad') return quadOf(...[term.subject, term.predicate, term.object, term.graph].map(plain));
    return term.termType === 'Literal' ? factory.namedNode(`data:,${encodeURIComponent(termKey(term))}`) : term;
  };
  return Array.from(graph.quads(), plain);
}

function expectInOrder(text, parts) {
  let at = 0;
  for (const part of parts) {
    const found = text.indexOf(part, at);
    expect(found, `${part} is missing from\n${text.slice(0, 3000)}`).toBeGreaterThanOrEqual(0);
    at = found + part.length;
  }
}

/** The statements that say nothing about a subject that was edited, and have no blank node that an edit mentions. */
async function untouchedStatements(text, document) {
  const { outgoing, incoming } = new Fates(document.sinceSource.edits(document.graph));
  const keysOf = (quad) => [
    termKey(quad.subject),
    ...blankLabelsIn(quad).map((label) => termKey(factory.blankNode(label))),
  ];
  const edited = new Set([...outgoing, ...incoming].flatMap(keysOf));
  return (await statementsOf(text, document.source)).filter(
    ({ quads }) => !quads.flatMap(keysOf).some((key) => edited.has(key)),
  );
}

async function checkEdits({ name, text }, seeds, withPrefixes) {
  const document = await openText(text, name);
  applyRandomEdits(document, seeds, withPrefixes);
  const saved = await (await savedFile(document)).bytes.text();

  const reopened = await openText(saved, name);
  expect(isomorphic(comparable(reopened), comparable(document)), saved.slice(0, 3000)).toBe(true);
  if (document.prefixes === document.source.prefixes) {
    expectInOrder(
      saved,
      (await untouchedStatements(text, document)).map((statement) => statement.text),
    );
  }
  const commentsOf = (file, which) => commentsIn(file, { start: 0, end: file.length }, which).join().split('#').length;
  // Protégé's headings go with their subjects.
  expect(commentsOf(saved, 'all'), saved.slice(0, 3000)).toBeGreaterThanOrEqual(
    commentsOf(text.replace(/^### {2}http\S+$/gm, ''), 'own-line'),
  );
  if (text.includes('\r\n') && !/(?<!\r)\n/.test(text)) expect(saved).not.toMatch(/(?<!\r)\n/);

  while (document.undo());
  expect(await (await savedFile(document)).bytes.text()).toBe(text);
}

describe('after random edits, a file reads back as the graph, keeps what was not touched, and is restored by undo', () => {
  it.each(Object.keys(randomFiles))('generated %s', { timeout: 60_000 * scale }, async (format) => {
    await fc.assert(fc.asyncProperty(randomFiles[format], editSeeds, fc.boolean(), checkEdits), {
      seed,
      numRuns: 40 * scale,
    });
  });

  it.skipIf(!hasCorpora).each(WILD)(`%s${corporaNote}`, { timeout: 60_000 * scale }, async (name) => {
    const file = fc.constant({ name, text: readFileSync(corpusPath('wild', name), 'utf8') });
    await fc.assert(fc.asyncProperty(file, editSeeds, fc.boolean(), checkEdits), { seed, numRuns: 2 * scale });
  });
});

it.each(['Turtle', 'TriG'])(
  'a blank node typed above random %s is its own triples, amid any other edits',
  { timeout: 60_000 * scale },
  async (format) => {
    const check = async ({ name, text }, before, meanwhile, after) => {
      const document = await openText(text, name);
      applyRandomEdits(document, before);
      const original = withLineFeeds(await currentText(document));
      applyRandomEdits(document, meanwhile);
      const plan = await planApply(document, {
        original,
        text: `<x:new> <x:has> [ <x:is> <x:typed> ] . # Typed\n${original}`,
      });
      expect(plan).toMatchObject({ change: { removed: [], added: [{}, {}] } });
      if ('change' in plan) document.commit(plan.change);
      applyRandomEdits(document, after);
      const saved = await currentText(document);
      expect(isomorphic(comparable(await openText(saved, name)), comparable(document)), saved).toBe(true);
    };
    await fc.assert(fc.asyncProperty(randomFiles[format], editSeeds, editSeeds, editSeeds, check), {
      seed,
      numRuns: 15 * scale,
    });
  },
);
