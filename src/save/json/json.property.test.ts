import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import jsonld from 'jsonld';
import { parse } from 'oxigraph';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { openText } from '../../document/testing/open-text.ts';
import { keptContexts } from '../../formats/jsonld/jsonld-context.ts';
import { schemaOrgContext } from '../../formats/jsonld/schema-org-context.ts';
import { fitter } from '../../formats/losses.ts';
import { JSONLD_SAMPLES } from '../../formats/testing/jsonld-samples.ts';
import { writeText } from '../../formats/write.ts';
import { factory, quadKey, quadOf, quadTerms, termKey } from '../../rdf/terms.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { Slicer } from '../../task/slicer.ts';
import { Fates } from '../fates.ts';
import { Survey } from '../jsonld/survey.ts';
import { valuesIn } from '../rdfjson/patch-rdfjson.ts';
import { savedFile } from '../save.ts';
import { applyRandomEdits, editSeeds } from '../testing/random-edits.ts';
import { randomFiles } from '../testing/random-files.ts';
import { openJson } from './json-text.ts';

// For a longer search: SAVE_SEED=7 SAVE_RUNS=50 npx vitest run json.property
const seed = Number(process.env.SAVE_SEED ?? 20_261_220);
const scale = Number(process.env.SAVE_RUNS ?? 1);
const FIXTURES = new URL('../jsonld/fixtures/', import.meta.url);
const PUBLISHED = [
  'wild/soso-dataset.jsonld',
  'wild/dcat-basic.jsonld',
  'wild/easyrdf-foaf.json',
  'editing/hvd-catalogue.jsonld',
  'editing/hvd-shapes.jsonld',
  'editing/repository.jsonld',
];

/** Readers differ in how they spell a JSON number, so literals are compared by value, as IRIs. */
function comparable(quads) {
  const plain = (term) => {
    if (term.termType === 'DefaultGraph') return factory.defaultGraph();
    if (term.termType !== 'Literal')
      return term.termType === 'BlankNode' ? factory.blankNode(term.value) : factory.namedNode(term.value);
    const value = /#(double|decimal)$/.test(term.datatype.value) ? Number(term.value) : term.value;
    return factory.namedNode(
      `data:,${encodeURIComponent(`${value} ${term.language.toLowerCase() || term.datatype.value}`)}`,
    );
  };
  return [
    ...new Map(
      Array.from(quads, (quad) => quadOf(...quadTerms(quad).map(plain))).map((quad) => [quadKey(quad), quad]),
    ).values(),
  ];
}

/** Oxigraph fetches no context, and has no RDF/JSON, so that is first put as expanded JSON-LD. */
async function byPeer(text, { format, base }) {
  // Oxigraph departs from jsonld.js on @propagate.
  if (text.includes('@propagate'))
    return parse(await jsonld.toRDF(JSON.parse(text), { base, format: 'application/n-quads' }), { format: 'nq' });
  const value = ({ type, value, lang, datatype }) =>
    type === 'literal' ? { '@value': value, '@language': lang, '@type': datatype } : { '@id': value };
  const node = ([id, properties]) => ({
    '@id': id,
    ...Object.fromEntries(Object.entries(properties).map(([key, values]) => [key, values.map(value)])),
  });
  const json =
    format === 'rdfjson'
      ? JSON.stringify(Object.entries(JSON.parse(text)).map(node))
      : text.replace(/(?<="@context":\s*\[?\s*)"https:\/\/schema.org\/?"/g, () =>
          JSON.stringify(schemaOrgContext()['@context']),
        );
  return parse(json, { format: 'application/ld+json', base_iri: base, lenient: true });
}

/** The text of each outermost record, or entry of the one node, that has nothing to do with a term that was edited. */
async function untouchedParts(text, { source, sinceSource, graph }) {
  const { outgoing, incoming } = new Fates(sinceSource.edits(graph));
  const keysOf = ({ subject, object, graph: name }) =>
    [subject, object, name].filter(({ termType }) => termType.endsWith('Node')).map(termKey);
  const edited = new Set([...outgoing, ...incoming].flatMap(keysOf));
  const json = await openJson({ text, source, slicer: new Slicer() });
  const statements =
    source.format === 'rdfjson'
      ? Array.from(await valuesIn(json), ([at, quad]) => ({ at, quad }))
      : (await Survey.of(json, keptContexts(source.base, source), new WeakMap())).statements;
  const touched = statements.filter(({ quad }) => keysOf(quad).some((key) => edited.has(key)));
  const parts = json.root.children
    .filter(({ key }) => !/^@?id$/.test(key))
    .flatMap((part) => (/^@?(graph|included)$/.test(part.key) ? part.items : part));
  return parts
    .filter((part) => !touched.some(({ at }) => at.closest((node) => node === part)))
    .filter((part) => part.key === '@context' || !touched.some(({ owner }) => owner?.at === part.parent))
    .map(({ origin }) => text.slice(origin.start, origin.end));
}

async function checkEdits({ name, text }, seeds, withPrefixes) {
  const document = await openText(text, name);
  const { source, graph } = document;
  const isJudged = isomorphic(comparable(await byPeer(text, source)), comparable(graph.quads()));
  expect(isJudged, `The peer reads this otherwise:\n${text.slice(0, 500)}`).toBe(true);
  let isHeld = true;
  const fit = fitter(source.format, () => {
    isHeld = false;
  });
  for (const one of seeds) {
    const { revision } = document;
    applyRandomEdits(document, [one], withPrefixes);
    isHeld = true;
    for (const quad of graph.quads()) fit(quad);
    if (!isHeld && document.revision !== revision) document.undo();
  }
  const saved = await (
    await savedFile(document).catch((error) => {
      const edits = new Fates(document.sinceSource.edits(graph));
      throw new Error(
        `${error.message}\n${text.slice(0, 900)}\n- ${edits.outgoing.map(quadKey).join('\n- ')}\n+ ${edits.incoming.map(quadKey).join('\n+ ')}\n${JSON.stringify(document.prefixes)}`,
        { cause: error },
      );
    })
  ).bytes.text();

  expect(isomorphic(comparable(await byPeer(saved, source)), comparable(graph.quads())), saved.slice(0, 3000)).toBe(
    true,
  );
  if (document.prefixes === source.prefixes)
    for (const part of await untouchedParts(text, document)) expect(saved).toContain(part);
  if (!/file:|@base/.test(text)) expect(saved.replace(/"(?:[^"\\]|\\.)*file:[^"]*"\s*:/g, '')).not.toContain('"file:');
  if (text.includes('\r\n')) expect(saved).not.toMatch(/(?<!\r)\n/);
  while (document.undo());
  expect(await (await savedFile(document)).bytes.text()).toBe(text);
}

/** A URL template is no IRI. */
const withoutTemplates = (text) => text.replace(/=\{\w+\}/g, '=');

const layouts = fc.constantFrom(
  (json) => JSON.stringify(json),
  (json) => `${JSON.stringify(json, null, 2)}\n`,
  (json) => JSON.stringify(json, null, '\t').replaceAll('\n', '\r\n').replaceAll('/', '\\/'),
);

/** A random TriG file, without what the format cannot hold. */
const converted = (format, name) =>
  fc.tuple(randomFiles.TriG, layouts).map(([trig, layOut]) => async () => {
    const { graph, prefixes } = await openText(trig.text, trig.name);
    const quads = [...graph.quads()].filter((quad) => !quadKey(quad).includes('file:'));
    return { name, text: layOut(JSON.parse(await writeText(quads, format, { prefixes, lossy: true }))) };
  });

function holds(files, runs) {
  const check = async (file, seeds, withPrefixes) =>
    checkEdits(typeof file === 'function' ? await file() : file, seeds, withPrefixes);
  return fc.assert(fc.asyncProperty(files, editSeeds, fc.boolean(), check), {
    seed,
    numRuns: runs * scale,
    endOnFailure: true,
    includeErrorInReport: true,
  });
}

describe('after random edits, Oxigraph reads the graph, what was not touched is kept, and undo restores', {
  timeout: 60_000 * scale,
}, () => {
  it('generated JSON-LD', () => holds(converted('jsonld', 'a.jsonld'), 25));
  it('generated RDF/JSON', () => holds(converted('rdfjson', 'a.rj'), 15));

  it.each(Object.keys(JSONLD_SAMPLES))('%s', (feature) =>
    holds(
      layouts.map((layOut) => ({ name: 'a.jsonld', text: layOut(JSONLD_SAMPLES[feature]) })),
      3,
    ),
  );

  it.each(readdirSync(FIXTURES))('%s', (name) =>
    holds(fc.constant({ name, text: readFileSync(new URL(name, FIXTURES), 'utf8') }), 2),
  );

  it.skipIf(!hasCorpora).each(PUBLISHED)(`%s${corporaNote}`, (name) =>
    holds(fc.constant({ name: name.split('/')[1], text: withoutTemplates(readFileSync(corpusPath(name), 'utf8')) }), 2),
  );
});
