import type { Change } from '../../document/change.ts';
import { rewriteRows, withTerm } from '../../document/edit/rewrite.ts';
import { plainWords } from '../../fetch/name-match.ts';
import { presetIri } from '../../fetch/presets/preset.ts';
import { type Confirm, isOffline } from '../../fetch/presets/preset-backend.ts';
import { searchService } from '../../fetch/presets/preset-search.ts';
import { Pacer } from '../../net/pacer.ts';
import { groupBy } from '../../rdf/group-by.ts';
import { hasScheme } from '../../rdf/iri.ts';
import { RDFS, XSD_STRING } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { factory, type Quad, quadOf, termKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import type { Workspace } from '../workspace.ts';
import { contextOf, loggedSearch, type ShownHit } from './fetching.ts';
import { presets, resolvePreset } from './presets.ts';

/** One text under one predicate, however many rows have it. */
export interface TextValue {
  readonly predicate: TermView;
  readonly text: TermView;
  readonly rows: readonly number[];
  /** The ids of the presets that fit the predicate. */
  readonly presets: readonly string[];
}

export interface Link {
  readonly value: TextValue;
  readonly iri: string;
}

const MOST_VALUES = 500;
const LONGEST_TEXT = 300;
/** Under Wikimedia's 200 requests a minute, even where a search takes two. */
const pacer = new Pacer(750);

/** Schema.org's terms go by both schemes. */
const unified = (iri: string): string => iri.replace(/^https:(?=\/\/schema\.org\/)/, 'http:');

function hasText({ object }: Quad): boolean {
  const isString = object.termType === 'Literal' && (object.language !== '' || object.datatype.value === XSD_STRING);
  return isString && object.value.length <= LONGEST_TEXT && plainWords(object.value).length > 0;
}

export async function textValues(workspace: Workspace, rows: readonly number[]): Promise<TextValue[]> {
  const fitting = (await presets()).presets.map(({ id, preset }) => ({
    id,
    predicates: new Set(preset.fits.map((name) => unified(presetIri(name, preset.prefixes)))),
  }));
  const { graph } = workspace.document;
  const groups = new Map<string, number[]>();
  for (const row of rows) {
    const key = `${graph.rows.predicates[row]} ${graph.rows.objects[row]}`;
    if (groups.has(key)) groups.get(key)?.push(row);
    else if (graph.rows.isFilled(row) && hasText(graph.quad(row))) groups.set(key, [row]);
    if (groups.size > MOST_VALUES) {
      const message = `Literal to URI takes at most ${MOST_VALUES} different texts at a time.`;
      throw new Problem(message, { hint: 'Select fewer rows.' });
    }
  }
  if (groups.size === 0) {
    const message = `None of the selected rows has a text of up to ${LONGEST_TEXT} characters as its object.`;
    throw new Problem(message, { hint: 'Select rows whose object is a name.' });
  }
  return Array.from(groups.values(), (group) => {
    const { predicate, object } = graph.quad(group[0]);
    const fit = fitting.filter(({ predicates }) => predicates.has(unified(predicate.value))).map(({ id }) => id);
    return { predicate: workspace.view(predicate), text: workspace.view(object), rows: group, presets: fit };
  });
}

/** Looks a text up. Calls to one service wait their turn, whichever presets make them. */
export async function lookUp(
  { tab }: Workspace,
  id: string,
  text: string,
  signal: AbortSignal,
  confirm: Confirm,
): Promise<ShownHit[]> {
  const listed = await resolvePreset({ id });
  const { backend } = listed.preset;
  const isLocal = isOffline(listed.preset);
  const asked = { keywords: isLocal ? plainWords(text).join(' ') : text, page: 1 };
  const run = (): ReturnType<typeof loggedSearch> =>
    loggedSearch(listed, asked, contextOf(tab, signal, undefined, confirm), searchService);
  const service = 'url' in backend && backend.url ? new URL(backend.url).host : backend.type;
  const { hits } = await (isLocal ? run() : pacer.run(service, signal, run));
  // The library may answer with a blank node, which nothing outside it can link to.
  return hits.filter(({ iri }) => hasScheme(iri));
}

/** Puts each IRI in the place of its text, as one undo step. Resolves to how many rows that altered. */
export async function linkTexts(workspace: Workspace, links: readonly Link[], keepAsLabels: boolean): Promise<number> {
  const { graph, prefixes } = workspace.document;
  const byValue = groupBy(links, ({ value }) => `${value.predicate.key} ${value.text.key}`);
  const linkOf = ({ predicate, object }: Quad): Link | undefined =>
    byValue.get(`${termKey(predicate)} ${termKey(object)}`)?.[0];
  const rows = links
    .flatMap(({ value }) => value.rows)
    .filter((row) => graph.rows.isFilled(row) && linkOf(graph.quad(row)));
  const resourceOf = (quad: Quad): Quad['object'] => factory.namedNode((linkOf(quad) as Link).iri);
  const rewrite = rewriteRows(graph, `Literal to URI in ${plural(rows.length, 'row')}`, rows, (quad) =>
    withTerm(quad, 2, resourceOf(quad)),
  );
  const label = factory.namedNode(`${RDFS}label`);
  const labels = keepAsLabels
    ? rewrite.removed.map((quad) => quadOf(resourceOf(quad), label, quad.object, quad.graph))
    : [];
  const added = [...rewrite.added, ...labels];
  const missing = missingPrefixes(added, prefixes);
  const change: Change = {
    ...rewrite,
    added,
    prefixes: Object.keys(missing).length > 0 ? { ...prefixes, ...missing } : undefined,
  };
  return (await workspace.commit(change, workspace.revision))?.removed.length ?? 0;
}
