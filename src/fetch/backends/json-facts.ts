import { isIri } from '../../rdf/iri.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { factory, type Quad, quadKey } from '../../rdf/terms.ts';
import { presetIri } from '../presets/preset.ts';
import { fact, labelFact } from './hits.ts';
import { inIri } from './json-ids.ts';
import { objectsAt, textsAt, textsFrom } from './json-path.ts';
import type { JsonFact, OptionsOf } from './options.ts';

const LANGUAGE_TAG = /^[a-z]{2,8}(-[a-z0-9]{1,8})*$/i;

function factsFrom(subject: string, predicate: string, node: object, { text, language, iri, label }: JsonFact): Quad[] {
  if (iri === undefined) {
    const tag = language && textsAt(node, language).find((found) => LANGUAGE_TAG.test(found));
    return textsFrom(node, text ?? '').map((value) =>
      fact(subject, predicate, factory.literal(value, tag?.toLowerCase())),
    );
  }
  // A path that is the whole template leads to an IRI. One within it leads to an identifier.
  const links = textsFrom(node, iri, /^\{[^{}]*\}$/.test(iri) ? String : inIri).filter(isIri);
  const name = label && links.length === 1 ? textsFrom(node, label)[0] : undefined;
  return links.flatMap((link) => [
    fact(subject, predicate, factory.namedNode(link)),
    ...(name ? [labelFact(link, name)] : []),
  ]);
}

/** The triples that a preset's `facts` find in a JSON record. */
export function factsInJson(
  subject: string,
  record: unknown,
  facts: OptionsOf<'json'>['facts'],
  prefixes: Prefixes,
): Quad[] {
  const quads = Object.entries(facts ?? {}).flatMap(([name, given]) =>
    [given].flat().flatMap((one) => {
      const rule: JsonFact = typeof one === 'string' ? { text: one } : one;
      return objectsAt(record, rule.each).flatMap((node) => factsFrom(subject, presetIri(name, prefixes), node, rule));
    }),
  );
  return [...new Map(quads.map((quad) => [quadKey(quad), quad])).values()];
}
