import type { JsonObject } from '../../formats/json/json.ts';
import { jsonOf } from '../../formats/jsonld/json-literals.ts';
import { append } from '../../rdf/group-by.ts';
import { type Quad, type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import type { JsonNode } from '../json/json-node.ts';
import type { ListCell } from './goal.ts';
import { containerOf, fitsLanguageMap, keyFor } from './keys.ts';
import type { Round } from './round.ts';
import { type EntrySite, type ListSite, nearest, type StatementSite } from './survey.ts';

/** The quad that takes this one's place, if only its value differs. */
function revisionOf(round: Round, site: StatementSite): { next: Quad; term: Term } | undefined {
  const next = round.fateOf(site);
  const [held, holder] = site.entry?.isInward ? (['subject', 'object'] as const) : (['object', 'subject'] as const);
  const isInPlace =
    next && ([holder, 'predicate', 'graph'] as const).every((part) => termKey(next[part]) === termKey(site.quad[part]));
  return isInPlace ? { next, term: next[held] } : undefined;
}

/** Takes a value out of the text. What is nested in it waits for another place. */
function takeOut(round: Round, at: JsonNode): void {
  const list = round.survey.lists.get(at);
  for (const item of list?.items.items ?? []) if (item !== at) takeOut(round, item);
  if (at.parent) round.release(at);
  round.takeOut(at);
}

function reviseInLanguageMap({ at, quad }: StatementSite, entry: EntrySite, term: Term): boolean {
  if (term.termType !== 'Literal' || quad.object.termType !== 'Literal' || !fitsLanguageMap(term, entry)) return false;
  const tag = writtenLanguage(term);
  if (tag !== writtenLanguage(quad.object)) {
    const member = at.closest(({ parent }) => parent === entry.at);
    if (!tag || member?.items.length !== 1 || entry.at.child(tag)) return false;
    member.rename(tag);
  }
  at.set(term.value);
  return true;
}

/** Gives a value another term where it stands, if that place can hold it. */
function revise(round: Round, site: StatementSite, term: Term, next: Quad): boolean {
  const { at, quad, entry, owner, kind } = site;
  const { speller } = round.work;
  const isResource = term.termType === 'NamedNode' || term.termType === 'BlankNode';
  if (kind === 'type' && owner && term.termType === 'NamedNode' && speller.canSpell(term, owner.typeContext)) {
    at.set(round.name(term, owner.typeContext, true, at.value));
    round.noteType(owner, at);
    return true;
  }
  if (!entry || !at.parent || round.survey.lists.has(at)) return false;
  const { definition, valueContext: context } = entry;
  if (definition?.['@type'] === '@json') {
    const json = jsonOf(term);
    if (json !== undefined) at.assign(json);
    return json !== undefined;
  }
  const container = containerOf(definition);
  if (container === '@language' && entry.at.isObject) return reviseInLanguageMap(site, entry, term);
  if (container && (container !== '@index' || definition?.['@index'])) return false;
  if (
    entry.isInward ? !isResource || round.listFrom(term, quad.graph) : !speller.canSpell(term, context) && !isResource
  )
    return false;

  if (term.termType === 'Literal' && quad.object.termType === 'Literal' && at.isObject) {
    const plain = speller.literal(term, context, definition, null);
    const isWrappedByNeed = typeof speller.literal(quad.object, context, definition, null) === 'object';
    const hasOnlyValue = at.children.length <= 2 && !speller.wrapsValues;
    at.assign(
      typeof plain !== 'object' && isWrappedByNeed && hasOnlyValue
        ? plain
        : speller.valueObject(term, context, at.value as JsonObject, true),
    );
    return true;
  }
  // A value of another kind may have a key of its own, as a date has beside a text.
  const isOtherKind =
    term.termType === 'Literal' && (quad.object.termType !== 'Literal' || term.language !== quad.object.language);
  const better = isOtherKind && definition && !container && owner && keyFor(round, owner, next);
  if (better && better.name !== at.closest((node) => node === entry.at)?.key && better.definition) return false;

  const value = round.value(term, { holder: entry.owner.at, graph: quad.graph, context, definition, like: at });
  const isReference =
    at.children.length === 1 && value.children[0]?.key === at.children[0].key && value.children[0].isScalar;
  if (!value.origin && (value.isScalar ? at.isScalar : isReference && value.children.length === 1))
    at.assign(value.value);
  else {
    round.release(at);
    at.replaceWith(value);
  }
  return true;
}

function rebuild(round: Round, list: ListSite, cells: readonly ListCell[], graph: Term): void {
  const firsts = list.statements.filter(({ kind }) => kind === 'first');
  const byCell = new Map(firsts.map((site) => [site.quad.subject.value, site]));
  const spare = new Map<string, StatementSite[]>();
  const stays = ({ key }: StatementSite): boolean => round.work.goal.quads.has(key);
  const wanted = new Set(cells.map(({ first }) => first.subject.value));
  for (const site of firsts)
    if (!stays(site) || !wanted.has(site.quad.subject.value)) append(spare, termKey(site.quad.object), site);
  const kept = new Map<ListCell, JsonNode>();
  for (const cell of cells) {
    const own = byCell.get(cell.first.subject.value);
    const site = own && stays(own) ? own : spare.get(termKey(cell.first.object))?.shift();
    if (site) kept.set(cell, site.at);
  }
  const keptNodes = new Set(kept.values());
  for (const { at } of firsts) if (!keptNodes.has(at)) takeOut(round, at);
  const place = {
    holder: list.items,
    graph,
    context: list.context,
    definition: list.entry.definition,
    like: firsts[0]?.at,
  };
  list.items.arrange(round.items(cells, place, (cell) => kept.get(cell)));
  round.thinned.delete(list.items);
}

/** A list is edited as a whole. One that `@list` can no longer state is taken out, and its triples are written anew. */
function reviseList(round: Round, list: ListSite): void {
  const { link, items, statements } = list;
  const { goal } = round.work;
  if (!link || !list.at.parent) return;
  const { graph } = link.quad;
  const isLinked = goal.quads.has(link.key) || link.kind === 'first';
  const revision = isLinked ? { next: link.quad, term: link.quad.object } : revisionOf(round, link);
  const cells = revision && !list.entry.isInward ? round.listFrom(revision.term, graph) : undefined;
  if (isLinked && (cells || list.entry.isInward) && statements.every(({ key }) => goal.quads.has(key))) return;
  if (revision && cells && items.isArray) {
    rebuild(round, list, cells, graph);
    round.written(revision.next);
  } else {
    const outermost = list.at.closest((node) => round.survey.lists.get(node)?.link?.kind === 'value');
    takeOut(round, outermost ?? list.at);
  }
}

/** Edits or removes every triple that the tree states and should not. */
export function reviseSurplus(round: Round): void {
  const { survey, work } = round;
  const revisions = round.surplus
    .filter(({ kind, at }) => kind !== 'first' && kind !== 'rest' && !(kind === 'value' && survey.lists.has(at)))
    .map((site) => ({ site, revision: revisionOf(round, site) }));
  for (const { at } of round.surplus) at.parent?.closest((node) => work.bereft.has(node) || !work.bereft.add(node));
  for (const { at, kind, owner } of round.surplus) if (kind === 'type' && owner) round.noteType(owner, at);
  // Removals come first, so that a nested node is free by the time that a new link asks for it.
  for (const { site, revision } of revisions) if (!revision) takeOut(round, site.at);
  for (const list of survey.lists.values()) reviseList(round, list);
  for (const { site, revision } of revisions) {
    // A triple may be stated twice, but a blank node without a label is written once.
    const isRepeat = revision?.term.termType === 'BlankNode' && !round.isMissing(revision.next);
    if (revision && !isRepeat && revise(round, site, revision.term, revision.next)) round.written(revision.next);
    else if (revision) takeOut(round, site.at);
  }
}

/** An array or map that has lost its last value goes, and so does the key that it was under. */
export function dropEmptied({ thinned, survey }: Round): void {
  const shelves = new Set(survey.shelves.map(({ at }) => at));
  for (const node of thinned) {
    const { parent } = node;
    // `{}` is a node, but other readers drop it, link and all, where it stands for a graph.
    const isNode = survey.nodes.has(node) && containerOf(nearest(node, survey.entries)?.definition) !== '@graph';
    if (!parent || node.children.length > 0 || isNode || shelves.has(node)) continue;
    node.remove();
    thinned.delete(parent);
    thinned.add(parent);
  }
}
