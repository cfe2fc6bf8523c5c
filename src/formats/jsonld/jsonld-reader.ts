import { hasScheme, iriFault } from '../../rdf/iri.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { placeAfter } from '../decoding/decode.ts';
import { asArray, isObject, type Json, membersAt, offsetOf } from '../json/json.ts';
import { lineOfTerm } from '../json/line-of-term.ts';
import { STRETCHED_FROM, StretchNotes } from '../json/stretches.ts';
import type { FileReading, Findings } from '../reader.ts';
import {
  type ActiveContext,
  baseOf,
  ContextProblem,
  ContextProcessor,
  definitionOf,
  INITIAL_CONTEXT,
  isPrefix,
} from './jsonld-context.ts';
import { JsonLdWalk } from './jsonld-walk.ts';

const NAMED_AT_MOST = 12;

/** The prefixes that the file spells out, and a name for its @vocab. Those of a remote context would be a flood. */
function declarePrefixes(written: Json | undefined, context: ActiveContext, reading: FileReading): void {
  const namespaces = new Set<string>();
  const declare = (prefix: string, namespace: string): void => {
    if (!isPrefixName(prefix) || !hasScheme(namespace) || iriFault(namespace)) return;
    namespaces.add(namespace);
    reading.declarePrefix(prefix, namespace);
  };
  for (const term of asArray(written).filter(isObject).flatMap(Object.keys)) {
    const definition = definitionOf(context, term);
    if (isPrefix(definition) && definition?.['@id']) declare(term, definition['@id']);
  }
  const vocab = context['@vocab'];
  if (!vocab || namespaces.has(vocab)) return;
  const isFree = (prefix: string): boolean => (definitionOf(context, prefix)?.['@id'] ?? vocab) === vocab;
  declare(
    Object.keys(WELL_KNOWN_PREFIXES).find((prefix) => WELL_KNOWN_PREFIXES[prefix] === vocab && isFree(prefix)) ?? '',
    vocab,
  );
}

/** Reads the parsed JSON of `text`. A page with several scripts passes one `contexts` for all. */
export async function readJsonLd(
  document: Json,
  text: string,
  reading: FileReading,
  contexts: ContextProcessor = new ContextProcessor(reading),
): Promise<Findings> {
  const notes = text.length > STRETCHED_FROM ? new StretchNotes(reading.blanks) : undefined;
  const walk = new JsonLdWalk(reading, contexts, { notes });
  reading.placeBy((clue) => walk.current && lineOfTerm(text, walk.current, walk.path[walk.currentDepth], clue));
  const first = asArray(document).find(isObject);
  const written = first?.['@context'];
  let context = INITIAL_CONTEXT;
  try {
    if (written !== undefined) context = await contexts.apply(context, written);
    declarePrefixes(written, context, reading);
    await walk.read(document, INITIAL_CONTEXT);
  } catch (error) {
    const object = walk.current ?? first;
    if (!(error instanceof Problem) || !object || error.details.code === 'limit') throw error;
    const term = error instanceof ContextProblem ? error.term : undefined;
    const holder = asArray(object['@context']).find(
      (part) => isObject(part) && term !== undefined && Object.hasOwn(part, term),
    );
    const member = isObject(holder) ? membersAt(text, offsetOf(holder)).findLast(({ key }) => key === term) : undefined;
    throw new Problem(error.message, {
      ...error.details,
      ...placeAfter(text.slice(0, member?.keyStart ?? offsetOf(object))),
    });
  }
  const droppedKeys = [...walk.dropped].slice(0, NAMED_AT_MOST).map((key) => key.slice(0, 60));
  if (droppedKeys.length > 0) {
    const names = droppedKeys.map((key) => `“${key}”`);
    const more = walk.dropped.size > NAMED_AT_MOST ? ` and ${walk.dropped.size - NAMED_AT_MOST} more` : '';
    reading.notice(`The context gives no IRI to these, so they give no triples: ${names.join(', ')}${more}.`);
  }
  // A relative base under one that we made up is no more real than that.
  const isBaseReal = context['@base'] && (hasScheme(context['@base']) || !reading.base.startsWith('file:'));
  return {
    format: 'jsonld',
    stretches: notes?.found(),
    droppedKeys: droppedKeys.length > 0 ? droppedKeys : undefined,
    context: written === undefined ? undefined : JSON.parse(JSON.stringify(written)),
    declaredBase: isBaseReal ? baseOf(context, reading.base) : undefined,
  };
}
