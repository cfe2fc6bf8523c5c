import { readFileSync } from 'node:fs';
import jsonld from 'jsonld';
import { Parser, Store } from 'n3';
import { isomorphic } from 'rdf-isomorphic';
import { describe, expect, it } from 'vitest';
import { corporaNote, corpusPath, hasCorpora } from '../rdf/testing/corpora.ts';
import { checkText } from './check.ts';
import { schemaOrgContext } from './jsonld/schema-org-context.ts';
import { repair } from './repairs.ts';
import { BASE, read, refusal } from './testing/read-text.ts';
import { roundTripFaults } from './testing/round-trip.ts';
import { writeOptionsOf } from './write.ts';

const bytesOf = (name) => readFileSync(corpusPath('wild', name));
const rows = hasCorpora ? bytesOf('SOURCES.tsv').toString().trim().split('\n').slice(1) : [];
const files = rows.map((row) => row.split('\t')).map(([name, , , , , counts]) => ({ name, counts }));
/** rapper states 52 members of `inlist` lists a second time outside their list, and takes a stylesheet for a triple. */
const NOT_IN_THE_PAGE = 53;
const counted = files.flatMap(({ name, counts }) => {
  const count = /^rapper (\d+)(?:;|$)/.exec(counts)?.[1];
  return count ? [{ name, count: Number(count) - (name === 'solid-wac.html' ? NOT_IN_THE_PAGE : 0) }] : [];
});

describe.skipIf(!hasCorpora)(`published files${corporaNote}`, () => {
  it('are each covered below', () => {
    expect(files.length - counted.length).toBe(6);
  });

  it.each(counted)('$name has $count triples, and survives every writer', async ({ name, count }) => {
    const { quads, source, notices } = await read(bytesOf(name), { name });
    expect({ count: quads.length, notices }).toEqual({ count, notices: [] });
    const distinct = new Store(quads).getQuads(null, null, null, null);
    expect(await roundTripFaults(distinct, writeOptionsOf(source))).toEqual({});
  });

  it.each(['dcat-basic.jsonld', 'soso-dataset.jsonld'])('%s has the triples that jsonld.js finds', async (name) => {
    const documentLoader = async (documentUrl) => ({ documentUrl, document: schemaOrgContext() });
    const expected = await jsonld.toRDF(JSON.parse(bytesOf(name).toString()), {
      base: BASE,
      documentLoader,
      format: 'application/n-quads',
    });
    const { quads, source } = await read(bytesOf(name), { name });
    expect(isomorphic(quads, new Parser().parse(expected))).toBe(true);
    expect(await roundTripFaults(quads, writeOptionsOf(source))).toEqual({});
  });

  it('eyeling-rdf12.trig has the triples that N3 finds', async () => {
    const bytes = bytesOf('eyeling-rdf12.trig');
    expect(isomorphic((await read(bytes)).quads, new Parser().parse(bytes.toString()))).toBe(true);
  });

  it('broken-latin1-dcat-ap.rdf opens as Windows-1252, with a notice', async () => {
    const { quads, notices } = await read(bytesOf('broken-latin1-dcat-ap.rdf'));
    expect(quads).toHaveLength(548);
    expect(notices).toEqual([expect.stringContaining('Windows-1252')]);
  });

  it.each([
    ['broken-missing-prefix.ttl', 'undeclared-prefix', 'The prefix “rdfs:” is not declared.'],
    ['broken-space-in-iri.nq', 'space-in-iri', 'An IRI cannot contain a space. Write it as %20.'],
  ])('%s names its fault, and one repair mends it', async (name, code, message) => {
    expect(await refusal(bytesOf(name), { name })).toMatchObject({ code, message });
    const text = bytesOf(name).toString().replace('\uFEFF', '');
    const { format, repairs } = await checkText(text, { name, base: BASE });
    expect(repairs.map(({ kind }) => kind)).toEqual([code]);
    expect((await checkText(repair(text, format, code).text, { name, base: BASE })).faults).toEqual([]);
  });
});
