import { jsonOf } from '../../formats/jsonld/json-literals.ts';
import { expandTerm } from '../../formats/jsonld/jsonld-context.ts';
import { keywordOf } from '../../formats/jsonld/jsonld-rules.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Quad, type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import { JsonNode } from '../json/json-node.ts';
import { sortedPlaces } from '../sorted.ts';
import { containerOf, type KeyChoice, keyFor } from './keys.ts';
import type { Round } from './round.ts';
import type { Shelves } from './shelves.ts';
import type { NodeSite } from './survey.ts';

const FEWEST_SORTED = 3;

/** In order if the keys that are no keywords are sorted; otherwise last, but before the nodes of a graph. */
function placeFor(holder: JsonNode, key: string, { context }: Pick<NodeSite, 'context'>): number {
  const { children } = holder;
  const plain = children.filter((node) => !keywordOf(context, node.key ?? ''));
  const place = sortedPlaces(
    plain.map((node) => node.key ?? ''),
    FEWEST_SORTED,
  );
  const isWritten = plain.filter(({ seat }) => seat !== undefined).length >= FEWEST_SORTED;
  const next = isWritten && place ? plain[place(key)] : undefined;
  const isShelf = ['@graph', '@included'].includes(keywordOf(context, children.at(-1)?.key ?? '') ?? '');
  return next ? children.indexOf(next) : children.length - (isShelf ? 1 : 0);
}

/** Adds a value under a key, which is made if need be. */
function put(
  holder: JsonNode,
  key: string,
  value: JsonNode,
  index: number,
  model?: JsonNode,
  isWrapped?: boolean,
): void {
  const member = holder.child(key);
  if (member?.value === null) member.replaceWith(value);
  else if (member) member.asArray().insert(value);
  else holder.insert(isWrapped ? Object.assign(JsonNode.of([value]), { like: model }) : value, key, index);
}

/** Whether the file writes even a single value of this kind in an array. */
const isArrayOfOne = (model?: JsonNode): boolean => Boolean(model?.isArray && model.members.length === 1);

function addType(round: Round, site: NodeSite, type: Term): void {
  const { at, context, typeContext } = site;
  const { speller } = round.work;
  const model = speller.typeModel;
  const member = round.memberOf(at, '@type', context);
  const name = round.name(type, typeContext, true, (member ?? model)?.items.at(-1)?.value);
  const value = new JsonNode(name);
  round.noteType(site, value);
  const isHead = ({ key = '' }: JsonNode): boolean => ['@context', '@id'].includes(keywordOf(context, key) ?? '');
  const isFirst = model?.seat === 0 && !at.child('@context');
  const index = isFirst ? 0 : at.children.slice(0, 2).findLastIndex(isHead) + 1;
  put(member?.parent ?? at, member?.key ?? speller.keyword('@type', context), value, index, model, isArrayOfOne(model));
}

async function addValue(
  round: Round,
  site: NodeSite,
  { predicate, object, graph }: Quad,
  key: KeyChoice,
): Promise<void> {
  const { speller, contexts } = round.work;
  const { name, definition, at } = key;
  const scoped = definition?.['@context'];
  const context = scoped === undefined ? key.context : await contexts.apply(key.context, scoped, 'property');
  const nest = definition?.['@nest'];
  const nested = nest && !at ? (site.at.child(nest) ?? site.at.insert(new JsonNode({}), nest)).items[0] : undefined;
  const holder = at?.parent ?? nested ?? site.at;
  const model = speller.models.get(predicate.value);
  const like =
    (at?.isScalar || at?.isArray || !containerOf(definition) ? at?.items.at(-1) : undefined) ?? model?.statements[0].at;
  const place = { holder: site.at, graph, context, definition, like };
  const index = holder.child(name) ? 0 : placeFor(holder, name, site);
  const container = containerOf(definition);
  const isSet = definition?.['@container']?.includes('@set') || speller.wrapsValues;

  if (definition?.['@type'] === '@json') return put(holder, name, new JsonNode(jsonOf(object) ?? null), index);
  if (container === '@list') {
    const items = round.items(round.listFrom(object, graph) ?? [], { ...place, like: undefined });
    return put(holder, name, JsonNode.of(items), index);
  }
  if (!container || at?.isArray || (at?.isScalar && at.value !== null))
    return put(holder, name, round.value(object, place), index, model?.at, isSet || isArrayOfOne(model?.at));

  if (!holder.child(name)?.isObject) put(holder, name, Object.assign(new JsonNode({}), { like: model?.at }), index);
  const map = holder.child(name) as JsonNode;
  const neighbour = map.children.at(-1) ?? (model?.at.isObject ? model.at.children[0] : undefined);
  const inMap = (mapKey: string, value: JsonNode): void =>
    put(map, mapKey, value, placeFor(map, mapKey, site), neighbour, isSet || isArrayOfOne(neighbour));
  const none =
    map.children.find((node) => keywordOf(context, node.key ?? '') === '@none')?.key ??
    speller.keyword('@none', context);
  if (container === '@language' && object.termType === 'Literal')
    inMap(writtenLanguage(object) || none, new JsonNode(object.value));
  else if (container === '@id' && speller.canSpell(object, context))
    inMap(round.name(object, context, false), new JsonNode({}));
  else inMap(none, round.value(object, place));
}

/** The objects that could take a subject's triples, the fullest first. A mere reference will do only in a nested file. */
function sitesFor(round: Round, { subject, graph }: Quad): NodeSite[] {
  const { survey, work, isNested } = round;
  const isPlaced = (site: NodeSite): unknown =>
    site.at.closest((node) => node === work.json.root) ?? round.orphans.get(termKey(subject))?.includes(site);
  const isRecord = ({ at, statements }: NodeSite): boolean =>
    statements.length > 0 ||
    !at.closest((node) => survey.entries.has(node)) ||
    survey.unlabelled.has(subject.value) ||
    work.bereft.has(at);
  return survey
    .sitesOf(subject)
    .filter((site) => site.graph.equals(graph) && (isNested || isRecord(site)) && isPlaced(site))
    .sort((a, b) => b.statements.length - a.statements.length);
}

/** Gives false if the node's context cannot spell the quad. */
async function addTo(round: Round, site: NodeSite, quad: Quad): Promise<boolean> {
  const { speller } = round.work;
  const { predicate, object } = quad;
  if (round.retyped.has(site)) return true;
  const hasTypeKey = site.entries.some(({ at, context }) => expandTerm(context, at.key ?? '', true) === RDF_TYPE);
  const isClass =
    predicate.value === RDF_TYPE && object.termType === 'NamedNode' && speller.canSpell(object, site.typeContext);
  if (
    isClass &&
    (round.memberOf(site.at, '@type', site.context) ||
      (!hasTypeKey && (speller.typeModel || !speller.models.has(RDF_TYPE))))
  ) {
    addType(round, site, object);
  } else {
    const key = keyFor(round, site, quad);
    if (!key || (object.termType === 'Literal' && !speller.canSpell(object, site.context))) return false;
    await addValue(round, site, quad, key);
  }
  round.written(quad);
  return true;
}

/**
 * Writes each missing quad into an object of its subject, or starts one. With `mayWait`, a node to which a new link
 * leads is left for a later round, when it can be nested under that link.
 */
export async function addMissing(round: Round, shelves: Shelves, mayWait: boolean): Promise<void> {
  const { missing, isNested, work } = round;
  const slotOf = (node: Term, graph: Term): string => `${termKey(node)} ${termKey(graph)}`;
  const isType = ({ predicate }: Quad): number => Number(predicate.value === RDF_TYPE);
  const sites = new Map<string, NodeSite[]>();
  const homeless: { quad: Quad; isBare: boolean }[] = [];
  for (const [key, quad] of [...missing].sort((a, b) => isType(b[1]) - isType(a[1]))) {
    if (!missing.has(key)) continue;
    const slot = slotOf(quad.subject, quad.graph);
    const candidates = sites.get(slot) ?? sitesFor(round, quad);
    sites.set(slot, candidates);
    let isAdded = false;
    for (const site of candidates) isAdded ||= await addTo(round, site, quad);
    if (!isAdded) homeless.push({ quad, isBare: candidates.length > 0 });
    if (work.job.slicer.due) await work.job.slicer.pause();
  }

  const nestable = [...round.absent.values()].filter(({ object }) => isNested || object.termType === 'BlankNode');
  const settled = new Set(mayWait ? nestable.map(({ object, graph }) => slotOf(object, graph)) : []);
  for (const { quad, isBare } of homeless) {
    const slot = slotOf(quad.subject, quad.graph);
    if (settled.has(slot) || !round.isMissing(quad)) continue;
    settled.add(slot);
    shelves.newRecord(quad.subject, quad.graph, isBare);
  }
}
