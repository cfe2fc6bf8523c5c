import { jsonOf } from '../../formats/jsonld/json-literals.ts';
import {
  type ActiveContext,
  definitionOf,
  expandTerm,
  type TermDefinition,
} from '../../formats/jsonld/jsonld-context.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import type { JsonNode } from '../json/json-node.ts';
import type { Round } from './round.ts';
import type { NodeSite } from './survey.ts';

/** A key under which a value can be written. */
export interface KeyChoice {
  readonly name: string;
  readonly context: ActiveContext;
  readonly definition?: TermDefinition;
  /** The entry, if the node has it already. */
  readonly at?: JsonNode;
}

export const containerOf = (definition?: TermDefinition): string | undefined =>
  definition?.['@container']?.includes('@graph')
    ? '@graph'
    : definition?.['@container']?.find((kind) => kind !== '@set');

/** Whether a language map under this definition can hold the term. */
export function fitsLanguageMap(
  term: Term,
  { context, definition }: Pick<KeyChoice, 'context' | 'definition'>,
): boolean {
  if (term.termType !== 'Literal') return false;
  const direction = definition?.['@direction'] === undefined ? context['@direction'] : definition['@direction'];
  return term.language ? (term.direction || '') === (direction ?? '') : term.datatype.value === XSD_STRING;
}

/** The keys that a node could give a predicate: its own, the one that the file uses, the context's, and any other. */
export function keysFor(
  { work: { speller } }: Round,
  site: NodeSite,
  { predicate, object }: Quad,
  isList: boolean,
): KeyChoice[] {
  const { context } = site;
  const compaction = speller.compaction(context);
  const iri = predicate.value;
  const own = site.entries
    .filter(
      ({ at, isInward, context: inner }) => at.parent && !isInward && expandTerm(inner, at.key ?? '', true) === iri,
    )
    .map((entry) => ({ ...entry, name: entry.at.key ?? '', at: entry.at.parent?.child(entry.at.key ?? '') }));
  const best = compaction.key(iri, isList ? 'list' : object).name;
  const terms = compaction.termsFor(iri);
  const names = [speller.models.get(iri)?.at.key, ...(terms.includes(best) ? [best] : []), ...terms, best, iri];
  const others = names
    .filter((name): name is string => name !== undefined && expandTerm(context, name, true) === iri)
    .map((name) => ({ name, context, definition: definitionOf(context, name), at: site.at.child(name) }));
  return [...own, ...others].filter(({ definition }) => !definition?.reverse);
}

/** The first key under which the value is a plain string, or else the first that can hold it and is not for others. */
export function keyFor(round: Round, site: NodeSite, quad: Quad): KeyChoice | undefined {
  const { object, graph } = quad;
  const isList = round.listFrom(object, graph) !== undefined;
  const isLiteral = object.termType === 'Literal';
  const holds = (key: KeyChoice): boolean => {
    const { definition, at } = key;
    if (definition?.['@type'] === '@json') return !at && jsonOf(object) !== undefined;
    const container = containerOf(definition);
    if (container === '@list') return isList && (!at || at.value === null);
    if (container === '@language') return fitsLanguageMap(object, key);
    return container === '@id' || container === '@type' ? !isLiteral && !isList : container !== '@graph';
  };
  const isPlain = ({ name, context, definition }: KeyChoice): boolean => {
    if (definition?.['@type'] === '@json' || ['@list', '@language', '@id'].includes(containerOf(definition) ?? ''))
      return true;
    return !isList && typeof round.work.speller.compaction(context).value(object, { name, definition }) !== 'object';
  };
  const keys = keysFor(round, site, quad, isList).filter(holds);
  const isKnown = ({ at, definition }: KeyChoice): unknown => at ?? definition;
  return keys.find((key) => isKnown(key) && isPlain(key)) ?? keys[0];
}
