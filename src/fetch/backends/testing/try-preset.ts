import { readFileSync } from 'node:fs';
import { onTestFinished } from 'vitest';
import { bareConnection } from '../../../net/connection.ts';
import { termText } from '../../../rdf/term-text.ts';
import { corpusPath } from '../../../rdf/testing/corpora.ts';
import { WELL_KNOWN_PREFIXES } from '../../../rdf/well-known-prefixes.ts';
import { Mapping } from '../../presets/mapping.ts';
import { followedBy, parsePreset } from '../../presets/preset.ts';
import { createBackend } from '../registry.ts';
import { startPublicServices } from './public-services.ts';

const { signal } = new AbortController();

export const shipped = (id) =>
  JSON.parse(readFileSync(new URL(`../../../../presets/${id}.json`, import.meta.url), 'utf8'));
export const jsonReply = (value, status = 200, headers = {}) => [
  status,
  'application/json',
  JSON.stringify(value),
  headers,
];
export const recorded = (path, type = 'application/json') => [200, type, readFileSync(corpusPath('responses', path))];

/** Each quad as a line of Turtle, without its subject where that is `iri`. */
export const linesOf = (quads, iri) =>
  quads.map(({ subject, predicate, object }) =>
    [...(subject.value === iri ? [] : [subject]), predicate, object]
      .map((term) => termText(term, WELL_KNOWN_PREFIXES))
      .join(' '),
  );

/** A preset's backend, with shorthands for what the fetch row does with it. */
export async function tryPreset(json, { languages = ['en'], credentials } = {}) {
  const preset = parsePreset({ label: 'Test', ...json });
  const connection = async (url, kind) => ({ ...bareConnection(url, kind), credentials });
  const backend = await createBackend(preset.backend, { ...preset, follow: followedBy(preset), languages, connection });
  const search = (keywords, page = 1) => backend.search({ keywords, page, languages }, signal);
  const describe = (iri, rest) => backend.describe({ iri, label: '', types: [], ...rest }, signal);
  const labels = (iris) => backend.labels?.(iris, signal) ?? [];
  async function mapped(iri) {
    const mapping = new Mapping(preset, languages);
    const quads = await describe(iri);
    return linesOf(mapping.apply(iri, [...quads, ...(await labels(mapping.unlabelledLinks(iri, quads)))]), iri);
  }
  return { search, describe, labels, mapped };
}

/** The same, pointed at stand-ins for the public services. */
export async function tryService(json, options) {
  const services = await startPublicServices();
  onTestFinished(services.close);
  const asked = (at = -1) => services.seen.at(at).url.searchParams;
  return { ...services, asked, ...(await tryPreset(services.pointHere(json), options)) };
}
