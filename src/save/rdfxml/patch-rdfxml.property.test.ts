import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { parse } from 'oxigraph';
import { describe, expect, it } from 'vitest';
import { compareGraphs } from '../../compare/compare.ts';
import { Graph } from '../../document/graph.ts';
import { openText } from '../../document/testing/open-text.ts';
import { findLosses } from '../../formats/losses.ts';
import { escapeXmlText } from '../../formats/rdfxml/xml-text.ts';
import { RDF } from '../../rdf/namespaces.ts';
import { factory, quadOf, termKey } from '../../rdf/terms.ts';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { Slicer } from '../../task/slicer.ts';
import { Fates } from '../fates.ts';
import { savedFile } from '../save.ts';
import { applyRandomEdits, editSeeds } from '../testing/random-edits.ts';
import { randomRdfXml } from '../testing/random-rdfxml.ts';
import { XmlOutline } from './outline.ts';

// For a longer search: SAVE_SEED=7 SAVE_RUNS=100 npx vitest run rdfxml.property
const seed = Number(process.env.SAVE_SEED ?? 20_261_220);
const scale = Number(process.env.SAVE_RUNS ?? 1);
const PUBLISHED = [
  ...['doap-doap.rdf', 'rdfedit-orinoco.rdf', 'imas-765as.rdf', 'dcat-ap-1.2.rdf'].map((name) => `wild/${name}`),
  ...['doap.rdf', 'gnd-record.rdf', 'relations.owl', 'uberon-part.owl'].map((name) => `editing/${name}`),
];

/** Oxigraph spells XML literals in its own way, and takes `xml:lang=""` for a language. */
function comparable(term) {
  if (term.termType === 'Quad') return quadOf(...[term.subject, term.predicate, term.object].map(comparable));
  if (term.termType === 'BlankNode') return factory.blankNode(term.value);
  if (term.termType === 'NamedNode') return factory.namedNode(term.value);
  const isXml = term.datatype.value === `${RDF}XMLLiteral`;
  const value = isXml ? term.value.replace(/ xmlns[^=]*="[^"]*"|&\w+;|&#\w+;|["'\r]/g, '') : term.value;
  const { language, direction, datatype } = term;
  if (language) return factory.literal(value, { language, direction });
  return factory.literal(value, datatype.value === `${RDF}langString` ? '' : factory.namedNode(datatype.value));
}

/** Oxigraph reads no CDATA or comment in a text, and leaves line ends as they are. */
const plainXml = (text) =>
  text
    .replaceAll('\r\n', '\n')
    .replaceAll('<!-- in text -->', '')
    .replace(/<!\[CDATA\[(.*?)\]\]>/gs, (_, content) => escapeXmlText(content));

async function differenceFromOxigraph(text, document) {
  const read = parse(plainXml(text), { format: 'application/rdf+xml', base_iri: document.base, lenient: true });
  const [theirs, ours] = [new Graph(), new Graph()];
  await theirs.fill(async (add) => read.map(comparable).map(add));
  await ours.fill(async (add) => Array.from(document.graph.quads(), comparable).map(add));
  const { added, removed } = await compareGraphs(ours, theirs);
  return [
    ...added.map((row) => `+ ${termKey(theirs.quad(row))}`),
    ...removed.map((row) => `- ${termKey(ours.quad(row))}`),
  ];
}

async function untouchedElements(text, { source, sinceSource, graph }) {
  const subjects = new Fates(sinceSource.edits(graph)).subjectKeys();
  const { parts, touched } = await XmlOutline.of({ text, source, slicer: new Slicer() }, subjects);
  return parts.flatMap(({ start, end, host }, index) =>
    touched.includes(index) || host.role === 'node' ? [] : text.slice(start, end),
  );
}

async function checkEdits({ name, text }, seeds, withPrefixes) {
  const document = await openText(text, name);
  expect(await differenceFromOxigraph(text, document)).toEqual([]);
  applyRandomEdits(document, seeds, withPrefixes);
  if ((await findLosses(document.graph.quads(), 'rdfxml')).length > 0) {
    await expect(savedFile(document)).rejects.toMatchObject({ details: { code: 'cannot-hold' } });
    return;
  }
  const saved = await (await savedFile(document)).bytes.text();
  const shown = saved.slice(0, 5000);
  expect(await differenceFromOxigraph(saved, document), shown).toEqual([]);

  let at = 0;
  for (const part of document.prefixes === document.source.prefixes ? await untouchedElements(text, document) : []) {
    at = saved.indexOf(part, at);
    expect(at, `${part} is missing from\n${shown}`).toBeGreaterThanOrEqual(0);
  }
  for (const comment of text.match(/^\s*<!-- own.*?-->/gm) ?? []) expect(saved).toContain(comment.trim());
  if (text.includes('\r\n') && !/(?<!\r)\n/.test(text)) expect(saved).not.toMatch(/(?<!\r)\n/);
  expect(saved).not.toContain('file:///');

  while (document.undo());
  expect(Buffer.from(await (await savedFile(document)).bytes.arrayBuffer()).toString()).toBe(text);
}

describe('after random edits, Oxigraph reads RDF/XML as the graph, the rest is kept, and undo restores it', () => {
  it('generated', { timeout: 60_000 * scale }, async () => {
    await fc.assert(fc.asyncProperty(randomRdfXml, editSeeds, fc.boolean(), checkEdits), {
      seed,
      numRuns: 80 * scale,
      endOnFailure: true,
    });
  });

  it.skipIf(!hasCorpora).each(PUBLISHED)(`%s${corporaNote}`, { timeout: 60_000 * scale }, async (name) => {
    const file = { name, text: readFileSync(corpusPath(name), 'utf8') };
    const check = (seeds, withPrefixes) => checkEdits(file, seeds, withPrefixes);
    await fc.assert(fc.asyncProperty(editSeeds, fc.boolean(), check), { seed, numRuns: 2 * scale, endOnFailure: true });
  });
});
