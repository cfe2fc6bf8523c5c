// What the index must find, worked out by walking the quads. It shares no code with the index, and knows only the
// lower-case ASCII words that the generators make.
import { termKey } from '../../rdf/terms.ts';

const wordsIn = (text) => text.split(/[^a-z0-9]+/).filter(Boolean);
const nameOf = (iri) => iri.value.split('/').at(-1);
const distinct = (terms) => [...new Map(terms.map((term) => [termKey(term), term])).values()];

export function editDistance(a, b) {
  if (!a || !b) return a.length + b.length;
  if (a[0] === b[0]) return editDistance(a.slice(1), b.slice(1));
  const rests = [
    [a.slice(1), b],
    [a, b.slice(1)],
    [a.slice(1), b.slice(1)],
  ];
  if (a[0] === b[1] && a[1] === b[0]) rests.push([a.slice(2), b.slice(2)]);
  return 1 + Math.min(...rests.map(([x, y]) => editDistance(x, y)));
}

/** Whether each test can be given a different item, such that `accept` likes the choice. */
function anyChoice(tests, items, accept = () => true, chosen = []) {
  if (chosen.length === tests.length) return accept(chosen);
  return items.some(
    (item, at) =>
      !chosen.includes(at) && tests[chosen.length](item) && anyChoice(tests, items, accept, [...chosen, at]),
  );
}

function hasPhrase({ words, slop }, text) {
  const tests = words.map((word) => (other) => other === word);
  return anyChoice(tests, text, (positions) => {
    const shifted = positions.map((position, at) => position - at);
    return Math.max(...shifted) - Math.min(...shifted) <= slop;
  });
}

function combined(query, holds) {
  if (query.kind === 'and') return query.parts.every(holds);
  return query.kind === 'or' ? query.parts.some(holds) : !holds(query.parts[0]);
}

/** The keys of the entities that match, sorted. `ageOf(term)` is lower for a term that the graph met earlier. */
export function naiveSearch(quads, top, ageOf) {
  const bySubject = groupBySubject(quads);
  const about = (term) => bySubject.get(termKey(term)) ?? [];
  const labels = (iri) =>
    about(iri).flatMap(({ predicate, object }) =>
      nameOf(predicate) === 'name' && object.termType === 'Literal' ? [object.value] : [],
    );

  function inTexts(query, texts) {
    const hasWord = (test) => texts.some((text) => wordsIn(text).some(test));
    if (query.kind === 'word') return hasWord((word) => word === query.word);
    if (query.kind === 'wildcard') {
      return hasWord((word) => new RegExp(`^${query.pattern.replaceAll('?', '.').replaceAll('*', '.*')}$`).test(word));
    }
    if (query.kind === 'fuzzy') return hasWord((word) => editDistance(word, query.word) <= query.edits);
    return query.kind === 'phrase' && texts.some((text) => hasPhrase(query, wordsIn(text)));
  }

  function atNode(query, term) {
    if (query.parts) return combined(query, (part) => atNode(part, term));
    if (query.kind === 'any') return true;
    if (query.kind === 'object') return about(term).length > 0 && query.members.every((twig) => ofResource(twig, term));
    if (query.kind === 'iri') return term.termType === 'NamedNode' && term.value === query.iri;
    if (query.kind === 'range') return /^\d+$/.test(term.value) && +term.value >= query.from && +term.value <= query.to;
    if (term.termType === 'BlankNode') return false;
    return inTexts(query, term.termType === 'Literal' ? [term.value] : [nameOf(term), ...labels(term)]);
  }

  function ofResource(query, resource) {
    if (query.parts) return combined(query, (part) => ofResource(part, resource));
    const tests = query.values.map((value) => (object) => atNode(value, object));
    return distinct(about(resource).map(({ predicate }) => predicate)).some((predicate) => {
      const objects = about(resource).flatMap((quad) => (quad.predicate.equals(predicate) ? [quad.object] : []));
      return atNode(query.predicate, predicate) && anyChoice(tests, distinct(objects));
    });
  }

  function nodesBelow(resource, seen = new Set()) {
    if (seen.has(termKey(resource))) return [];
    seen.add(termKey(resource));
    return about(resource).flatMap(({ predicate, object }) => [
      predicate,
      ...(object.termType === 'BlankNode' ? nodesBelow(object, seen) : [object]),
    ]);
  }

  function inEntity(query, entity) {
    if (query.parts) return combined(query, (part) => inEntity(part, entity));
    if (query.kind === 'twig') return ofResource(query, entity);
    const isIri = entity.termType === 'NamedNode';
    const inOwnName = isIri && (query.kind === 'iri' ? entity.value === query.iri : inTexts(query, [nameOf(entity)]));
    return inOwnName || nodesBelow(entity).some((node) => atNode(query, node));
  }

  function blanksUnder(resource, found = new Set()) {
    for (const { object } of about(resource)) {
      if (object.termType === 'BlankNode' && !found.has(termKey(object)))
        blanksUnder(object, found.add(termKey(object)));
    }
    return found;
  }

  const subjects = distinct(quads.map(({ subject }) => subject));
  const under = new Map(subjects.map((subject) => [subject, blanksUnder(subject)]));
  const holds = (a, b) => under.get(a).has(termKey(b));
  const givesWayTo = (a, b) => holds(b, a) && (!holds(a, b) || ageOf(b) < ageOf(a));
  return subjects
    .filter((subject) => !subjects.some((other) => givesWayTo(subject, other)))
    .filter((entity) => inEntity(top, entity))
    .map(termKey)
    .sort();
}

function groupBySubject(quads) {
  const groups = new Map();
  for (const quad of quads) groups.set(termKey(quad.subject), [...(groups.get(termKey(quad.subject)) ?? []), quad]);
  return groups;
}
