import type { Graph } from '../../document/graph.ts';
import { bestText } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { isOfKind, kindOfPredicate, type NameKind, rowClues, traitsOf } from '../../fetch/linking/clues.ts';
import { asHeading, type LinkCandidate, type NameInUse } from '../../fetch/linking/ranking.ts';
import { presetIri } from '../../fetch/presets/preset.ts';
import { append } from '../../rdf/group-by.ts';
import { DESCRIPTION_PREDICATES, FOAF, RDF_TYPE, SCHEMA, SKOS, XSD_STRING } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { factory, type Term, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { commonest, idOfIri, sampleLinks } from '../../resources/habits/sample.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import type { Revision, Workspace } from '../workspace.ts';
import type { ShownHit } from './fetching.ts';
import { namesakesOf } from './namesakes.ts';
import { presets } from './presets.ts';

/** Some rows of the table, the members of a type, or with neither the whole document. */
export interface LinkScope {
  readonly rows?: readonly number[];
  readonly type?: TermKey;
}

export type ShownCandidate = ShownHit & LinkCandidate;

export interface TextPredicate {
  readonly predicate: TermView;
  /** How many rows have a text under it. */
  readonly rows: number;
  /** The ids of the presets that fit it. */
  readonly presets: readonly string[];
  readonly kind?: NameKind;
  /** The types to offer for a new resource, the likeliest first. */
  readonly types: readonly TermView[];
}

/** One text under one predicate, however many rows have it. A place's rows are kept apart by their countries. */
export interface TextValue extends NameInUse {
  readonly key: string;
  readonly predicate: TermKey;
  readonly rows: readonly number[];
  /** The name of the first resource that has it. */
  readonly example: string;
  /** The document's own resources of that name. */
  readonly own: readonly ShownCandidate[];
}

export interface TextBatch {
  readonly revision: Revision;
  readonly values: readonly TextValue[];
  /** For each batch, its first and last text, counted from 1. */
  readonly batches: readonly (readonly [number, number])[];
}

const BATCH = 500;
const ROWS_AT_A_GLANCE = 2000;
const LONGEST_TEXT = 300;
/** The clues of a text are read from so many of its rows. */
const ROWS_READ = 50;

/** Schema.org's terms go by both schemes. */
const unified = (iri: string): string => iri.replace(/^https:(?=\/\/schema\.org\/)/, 'http:');

function isName(term: Term): boolean {
  const isString = term.termType === 'Literal' && (term.language !== '' || term.datatype.value === XSD_STRING);
  return isString && term.value.length <= LONGEST_TEXT && /[\p{L}\p{N}]/u.test(term.value);
}

/** The rows in a scope, by predicate, whose objects pass a test. Each distinct object is tested once. */
export async function rowsByPredicate(
  graph: Graph,
  { rows, type }: LinkScope,
  test: (object: Term) => boolean,
): Promise<Map<TermId, number[]>> {
  const { subjects, predicates, objects } = graph.rows;
  const members = type && new Set(graph.index.subjects(idOfIri(graph, RDF_TYPE), graph.terms.find(termFromKey(type))));
  const verdicts = new Int8Array(graph.terms.limit);
  const found = new Map<TermId, number[]>();
  const slicer = new Slicer();
  for (const row of rows ?? graph.rows.inOrder()) {
    if (row % 1024 === 0 && slicer.due) await slicer.pause();
    if (!graph.rows.isFilled(row) || (members && !members.has(subjects[row]))) continue;
    verdicts[objects[row]] ||= test(graph.terms.term(objects[row])) ? 1 : -1;
    if (verdicts[objects[row]] > 0) append(found, predicates[row], row);
  }
  return found;
}

/** The commonest type of what the predicate links to already. */
function rangeOf(graph: Graph, predicate: TermId): string | undefined {
  const type = idOfIri(graph, RDF_TYPE);
  const range = commonest(sampleLinks(graph, predicate).flatMap(([, object]) => graph.index.objects(object, type)));
  return range === undefined || graph.terms.term(range).termType !== 'NamedNode' ? undefined : graph.terms.key(range);
}

function typesFor(graph: Graph, id: TermId): string[] {
  const iri = graph.terms.key(id);
  const schema = /^https?:\/\/schema\.org\//.exec(iri)?.[0];
  const [person, body] = ['Person', 'Organization'].map((name) => (schema ?? FOAF) + name);
  const usual = {
    agent: /publisher/i.test(iri) ? body : person,
    place: `${schema ?? SCHEMA}Place`,
    concept: `${SKOS}Concept`,
  };
  const likeliest = rangeOf(graph, id) ?? usual[kindOfPredicate(iri) ?? 'concept'];
  return [...new Set([likeliest, person, body, usual.place, usual.concept])];
}

/** For a predicate, the ids of the presets that fit it. */
export async function presetFitter(): Promise<(predicate: string) => string[]> {
  const fitting = (await presets()).presets.map(({ id, preset }) => ({
    id,
    predicates: new Set(preset.fits.map((name) => unified(presetIri(name, preset.prefixes)))),
  }));
  return (predicate) => fitting.filter(({ predicates }) => predicates.has(unified(predicate))).map(({ id }) => id);
}

/**
 * The predicates that have texts in a scope. For selected rows, each is counted in the whole document. A glance reads
 * only the first rows and gives no types, which is cheap enough for just after opening.
 */
export async function textPredicates(
  workspace: Workspace,
  scope: LinkScope,
  isGlance: boolean = false,
): Promise<TextPredicate[]> {
  const { graph } = workspace.document;
  const read = isGlance ? { rows: Array.from({ length: ROWS_AT_A_GLANCE }, (_, row) => row) } : scope;
  const inScope = await rowsByPredicate(graph, read, isName);
  if (scope.rows && inScope.size === 0) {
    const message = `None of the selected rows has a text of up to ${LONGEST_TEXT} characters as its object.`;
    throw new Problem(message, { hint: 'Select rows whose object is a name.' });
  }
  const counted = scope.rows ? await rowsByPredicate(graph, {}, isName) : inScope;
  const fit = await presetFitter();
  return Array.from(inScope.keys(), (id) => {
    const predicate = graph.terms.term(id);
    return {
      predicate: workspace.view(predicate),
      rows: counted.get(id)?.length ?? 0,
      presets: fit(predicate.value),
      kind: kindOfPredicate(predicate.value),
      types: isGlance ? [] : typesFor(graph, id).map((iri) => workspace.view(factory.namedNode(iri))),
    };
  });
}

/** A painting may be named after a town, so a namesake is in doubt unless it is the sort of thing that is wanted. */
function ownCandidate(workspace: Workspace, resource: Term, predicate: Term): ShownCandidate {
  const { graph } = workspace.document;
  const [id, link] = [resource, predicate].map((term) => graph.terms.find(term));
  const types = valuesOf(graph, resource, RDF_TYPE);
  const fits =
    graph.index.count('pos', link, id) > 0 ||
    types.some(({ value }) => isOfKind(value, kindOfPredicate(predicate.value)) || value === rangeOf(graph, link));
  const hit = {
    iri: resource.value,
    label: workspace.nameOf(resource),
    description: bestText(graph, resource, workspace.languages, DESCRIPTION_PREDICATES),
    types: types.map(({ value }) => value),
  };
  return {
    ...hit,
    typeNames: types.map((type) => workspace.view(type).short ?? workspace.nameOf(type)),
    traits: traitsOf(hit, [...graph.quads(graph.rowsWith('subject', id))]),
    doubt: fits ? undefined : 'may be another kind of thing',
  };
}

/** The document's resources that a name under a predicate may mean. */
export async function ownCandidates(workspace: Workspace, name: string, predicate: string): Promise<ShownCandidate[]> {
  return (await namesakesOf(workspace, asHeading(name, kindOfPredicate(predicate))))
    .filter(({ termType }) => termType === 'NamedNode')
    .map((resource) => ownCandidate(workspace, resource, factory.namedNode(predicate)));
}

async function textValue(workspace: Workspace, key: string, rows: readonly number[]): Promise<TextValue> {
  const { graph } = workspace.document;
  const { predicate, object } = graph.quad(rows[0]);
  const subjects = rows.slice(0, ROWS_READ).map((row) => graph.quad(row).subject);
  const kind = kindOfPredicate(predicate.value);
  const own = (await ownCandidates(workspace, object.value, predicate.value)).filter(
    ({ iri }) => !subjects.some(({ value }) => value === iri),
  );
  const [clues, example] = [rowClues(graph, subjects, predicate), workspace.nameOf(subjects[0])];
  return { key, predicate: predicate.value, text: object.value, kind, clues, rows, example, own };
}

/** The texts of the selected rows, and all those in the scope under the `whole` predicates. */
export async function textValues(
  workspace: Workspace,
  scope: LinkScope,
  whole: readonly TermKey[],
  batch: number,
  signal: AbortSignal,
): Promise<TextBatch> {
  const { graph } = workspace.document;
  const { value, revision } = await workspace.plan(async () => {
    const slicer = new Slicer(signal);
    const chosen = await rowsByPredicate(graph, { rows: scope.rows ?? [] }, isName);
    const all = await rowsByPredicate(graph, whole.length > 0 ? { type: scope.type } : { rows: [] }, isName);
    for (const id of whole.map((iri) => idOfIri(graph, iri))) chosen.set(id, all.get(id) ?? []);
    const groups = new Map<string, number[]>();
    for (const [id, rows] of chosen) {
      const predicate = graph.terms.term(id);
      const isPlace = kindOfPredicate(predicate.value) === 'place';
      for (const row of rows) {
        const country = isPlace ? rowClues(graph, [graph.quad(row).subject], predicate).country : '';
        append(groups, `${id} ${graph.rows.objects[row]} ${country}`, row);
        if (row % 64 === 0 && slicer.due) await slicer.pause();
      }
    }
    const values: TextValue[] = [];
    for (const [key, rows] of [...groups].slice(batch * BATCH, (batch + 1) * BATCH)) {
      values.push(await textValue(workspace, key, rows));
      if (slicer.due) await slicer.pause();
    }
    const batches = Array.from(
      { length: Math.ceil(groups.size / BATCH) },
      (_, at) => [at * BATCH + 1, Math.min((at + 1) * BATCH, groups.size)] as const,
    );
    return { values, batches };
  });
  return { ...value, revision };
}
