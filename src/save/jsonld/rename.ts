import type { TermDefinition } from '../../formats/jsonld/jsonld-context.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { containerOf, keysFor } from './keys.ts';
import type { Round } from './round.ts';
import { type EntrySite, type NodeSite, nearest, type StatementSite } from './survey.ts';

/** The term that all of these have, if there are any. */
function unanimous(terms: readonly (Term | undefined)[]): Term | undefined {
  const [first, ...others] = terms.filter((term) => term !== undefined);
  return others.every((other) => other.equals(first)) ? first : undefined;
}

const ownerTerm = ({ entry }: StatementSite, quad?: Quad): Term | undefined =>
  entry?.isInward ? quad?.object : quad?.subject;

function renameNode(round: Round, site: NodeSite, term: Term): void {
  const { at, context } = site;
  const old = round.memberOf(at, '@id', context);
  const entry = nearest(at.parent, round.survey.entries);
  const isInMap = !old && entry && entry.at === at.parent && entry.definition?.['@container']?.includes('@id');
  const name = round.name(term, context, false, isInMap ? at.key : old?.value);
  if (isInMap && !entry.at.child(name)) at.rename(name);
  else round.setId(site, name);
}

/** Changes the `@id` of each node whose triples, or whose graph's, all go to the same new name. */
export function renameNodes(round: Round): boolean {
  const { survey } = round;
  const votes = new Map<NodeSite, (Term | undefined)[]>();
  const vote = (site: NodeSite | undefined, term: Term | undefined): unknown =>
    site && (votes.get(site)?.push(term) ?? votes.set(site, [term]));
  for (const statement of survey.statements) {
    const { at, quad, kind, owner } = statement;
    const next = round.fateOf(statement);
    if (owner) vote(owner, ownerTerm(statement, next));
    if (kind === 'key') vote(survey.nodes.get(at), next?.subject);
    if (quad.graph.termType === 'DefaultGraph') continue;
    const graph = at.parent?.closest(
      (node) => survey.nodes.get(node)?.subject.equals(quad.graph) && !survey.nodes.get(node)?.graph.equals(quad.graph),
    );
    vote(graph && survey.nodes.get(graph), next?.graph);
  }
  let isChanged = false;
  for (const [site, terms] of votes) {
    const term = unanimous(terms);
    if (!term?.termType.endsWith('Node') || term.equals(site.subject)) continue;
    // A list's cell has no place for the label that it would need.
    const role = term.termType === 'BlankNode' ? survey.unlabelled.get(term.value)?.role : undefined;
    if ((role && role !== 'node') || !round.work.speller.canSpell(term, site.context)) continue;
    renameNode(round, site, term);
    isChanged = true;
  }
  return isChanged;
}

/** What a definition does to the values under its key. */
const effectOf = (definition?: TermDefinition): string =>
  JSON.stringify([
    containerOf(definition),
    ...(['@type', '@language', '@direction', '@index', '@context'] as const).map((name) =>
      [name, definition?.[name]].join(),
    ),
  ]);

function renameKey(round: Round, entry: EntrySite): boolean {
  const { at, statements, owner, definition } = entry;
  const fates = statements.map((statement) => round.fateOf(statement));
  const predicate = unanimous(fates.map((quad) => quad?.predicate));
  const next = fates.find(Boolean);
  if (!next || !predicate || predicate.equals(statements[0].quad.predicate) || predicate.value === RDF_TYPE)
    return false;
  const staysHere = (quad: Quad | undefined, index: number): boolean =>
    !quad ||
    termKey(ownerTerm(statements[index], quad) as Term) ===
      termKey(ownerTerm(statements[index], statements[index].quad) as Term);
  const keys = keysFor(round, owner, next, round.survey.lists.has(at));
  const key = keys.find((choice) => effectOf(choice.definition) === effectOf(definition));
  const hasTerm = keys[0]?.definition && !key?.definition;
  if (!key || hasTerm || definition?.reverse || key.at || at.parent?.child(key.name) || !fates.every(staysHere))
    return false;
  at.rename(key.name);
  return true;
}

/** Changes each key whose triples all go to the same new predicate, if the new key reads its values alike. */
export function renameKeys(round: Round): boolean {
  const entries = new Set(round.surplus.flatMap(({ entry }) => entry ?? []));
  return [...entries].filter((entry) => renameKey(round, entry)).length > 0;
}
