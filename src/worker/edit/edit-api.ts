import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { type Pasted, readPasted, rowsAsText } from '../../document/edit/clipboard.ts';
import { countDuplicates, planReplacement, type Replacement } from '../../document/edit/find-replace.ts';
import { withFreshBlanks } from '../../document/edit/fresh-blanks.ts';
import { type PrefixEntry, prefixFault } from '../../document/edit/prefix-table.ts';
import { renameEverywhere as renaming, rewriteRows, rowsMentioning, withTerm } from '../../document/edit/rewrite.ts';
import { isLiteralText, readDraft, type TermDraft } from '../../rdf/draft.ts';
import type { NestedObject } from '../../rdf/parse-nested.ts';
import { POSITIONS, type Position, TermParser } from '../../rdf/parse-term.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import type { QuadView, TermView } from '../../rdf/term-view.ts';
import { type Quad, type Term, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { inGraph, TypedValues } from '../../resources/changes/typed-values.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { lazy } from '../calls.ts';
import { type Ranges, rowsInRanges, selectedQuads, type TableSelection, tableView } from '../table/table-state.ts';
import type { Revision, Workspace } from '../workspace.ts';
import { commitEdit, type EditOutcome } from './commit-edit.ts';

export { withoutExtras } from './commit-edit.ts';
export const { operationSubject, previewOperation } = lazy(
  () => import('../operations/operations-api.ts'),
  ['operationSubject', 'previewOperation'],
);

/** How a draft would be taken, were it committed. */
export interface DraftReading {
  readonly term: TermView;
  readonly newPrefixes: readonly string[];
  /** Whether the language and datatype controls apply. */
  readonly isLiteralText: boolean;
  /** How many triples were written inside its brackets. */
  readonly nested: number;
}

export interface ReplacementPreview {
  readonly revision: Revision;
  readonly count: number;
  readonly duplicates: number;
  readonly samples: readonly { readonly row: number; readonly before: QuadView; readonly after: QuadView }[];
}

const PREVIEWED_ROWS = 100;
const MAX_COPIED_ROWS = 200_000;

/** Pasting back what was copied here keeps its blank nodes; other text gets nodes of its own. */
const lastCopied = (): { text?: string } => ({});

const parserFor = (document: RdfDocument): TermParser => new TermParser(document.prefixes, document.base);

const valuesFor = ({ document, languages }: Workspace): TypedValues =>
  new TypedValues(document.graph, parserFor(document), languages);

function readCell(values: TypedValues, draft: TermDraft, position: Position, predicate?: Term): NestedObject {
  if (position === 'object' && predicate) return values.object(draft, predicate);
  return {
    term: position === 'subject' ? values.subject(draft.text) : readDraft(draft, position, values.parser),
    quads: [],
  };
}

/** Nothing while the text is no predicate yet. */
function predicateTyped({ document }: Workspace, text: string): Term | undefined {
  try {
    return parserFor(document).parse(text, 'predicate');
  } catch (error) {
    if (error instanceof Problem) return undefined;
    throw error;
  }
}

/** The language that new text gets under this predicate, which is given as typed. */
export function usualLanguage(workspace: Workspace, predicate: string): string | undefined {
  const term = predicateTyped(workspace, predicate);
  return term && valuesFor(workspace).habitOf(term).language;
}

function replacementChange(workspace: Workspace, replacement: Replacement, signal: AbortSignal): Promise<Change> {
  return planReplacement(workspace.document.graph, tableView(workspace).rows().slice(), replacement, signal);
}

/** `predicate` is that of the triple whose object is being typed, as it would be typed itself. */
export function read(workspace: Workspace, draft: TermDraft, position: Position, predicate: string = ''): DraftReading {
  const values = valuesFor(workspace);
  const { term, quads } = readCell(values, draft, position, predicateTyped(workspace, predicate));
  return {
    term: workspace.view(term),
    newPrefixes: Object.keys(values.parser.newPrefixes),
    isLiteralText: term.termType === 'Literal' && isLiteralText(draft, values.parser),
    nested: quads.length,
  };
}

/** `was` is the term that the editor opened on, if it knows; a row that has changed since is not overwritten. */
export function setTerm(
  workspace: Workspace,
  row: number,
  position: number,
  was: TermKey | undefined,
  draft: TermDraft,
): Promise<EditOutcome> {
  const { graph } = workspace.document;
  const revision = workspace.revisionOfCell(row, position, was);
  const values = valuesFor(workspace);
  const before = graph.quad(row);
  const { term, quads } = readCell(values, draft, POSITIONS[position], before.predicate);
  const change = rewriteRows(graph, `Edit ${POSITIONS[position]}`, [row], (quad) => withTerm(quad, position, term));
  // A bare number that is only given another value needs no xsd: declared.
  const newPrefixes = term.termType === 'Literal' && isBareLiteral(term) ? {} : values.parser.newPrefixes;
  const added = [...change.added, ...inGraph(quads, before.graph)];
  return commitEdit(workspace, { ...change, added }, revision, { newPrefixes, completion: {} });
}

export const countMentions = (workspace: Workspace, key: TermKey): number =>
  rowsMentioning(workspace.document.graph, termFromKey(key)).length;

export function renameEverywhere(workspace: Workspace, from: TermKey, to: string): Promise<EditOutcome> {
  const { document } = workspace;
  const parser = parserFor(document);
  const change = renaming(document.graph, termFromKey(from), parser.parse(to, 'subject'));
  return commitEdit(workspace, change, workspace.revision, { newPrefixes: parser.newPrefixes });
}

/** `texts` is what was typed for each position, and `object` says more of the third. */
export function add(workspace: Workspace, texts: readonly string[], object?: TermDraft): Promise<EditOutcome> {
  const values = valuesFor(workspace);
  const change = { label: 'Add triple', removed: [], added: values.row(texts, object) };
  return commitEdit(workspace, change, workspace.revision, { newPrefixes: values.parser.newPrefixes, completion: {} });
}

/** Rows that are cut will be pasted back, so nothing goes with them. The outcome counts the rows removed. */
export async function remove(
  workspace: Workspace,
  selection: TableSelection,
  isCut: boolean = false,
): Promise<EditOutcome> {
  const [removed, revision] = selectedQuads(workspace, selection);
  const change = { label: `Delete ${plural(removed.length, 'row')}`, removed, added: [] };
  const completion = isCut ? undefined : { inverses: !isWholePredicate(workspace.document, removed) };
  const outcome = await commitEdit(workspace, change, revision, { completion, isForeseen: true });
  return { ...outcome, count: removed.length };
}

/** Whoever deletes every `narrower` wants to be rid of that way of saying it, and not of the hierarchy. */
function isWholePredicate({ graph: { index, terms } }: RdfDocument, quads: readonly Quad[]): boolean {
  if (quads.length < 2 || quads.some(({ predicate }) => !predicate.equals(quads[0].predicate))) return false;
  const id = terms.find(quads[0].predicate);
  if (index.count('pos', id) > quads.length) return false;
  return index.ids('pos', id).reduce((sum, object) => sum + index.count('pos', id, object), 0) === quads.length;
}

/** Copies rows with another term in one position, since a graph cannot hold the same triple twice. */
export function duplicate(
  workspace: Workspace,
  selection: TableSelection,
  position: number,
  text: string,
): Promise<EditOutcome> {
  const parser = parserFor(workspace.document);
  const term = parser.parse(text, POSITIONS[position]);
  const [quads, revision] = selectedQuads(workspace, selection);
  const added = quads.map((quad) => withTerm(quad, position, term));
  return commitEdit(workspace, { label: `Duplicate ${plural(added.length, 'row')}`, removed: [], added }, revision, {
    newPrefixes: parser.newPrefixes,
    completion: {},
  });
}

export function copy(workspace: Workspace, ranges: Ranges): string {
  const { graph } = workspace.document;
  const rows = rowsInRanges(workspace, ranges);
  if (rows.length > MAX_COPIED_ROWS) {
    throw new Problem(`The clipboard takes at most ${plural(MAX_COPIED_ROWS, 'row')}.`, {
      hint: 'Export them instead.',
    });
  }
  const text = rowsAsText(graph.quads(rows));
  workspace.state(lastCopied).text = text;
  return text;
}

export function paste(workspace: Workspace, text: string): Promise<EditOutcome> {
  const { document } = workspace;
  const read = (): Promise<Pasted> => readPasted(text, document.prefixes, document.base, valuesFor(workspace));
  return workspace.withPlan(read, (pasted, revision) => {
    if (pasted.quads.length === 0) throw new Problem('The pasted text holds no triples.');
    const isOwn = workspace.state(lastCopied).text === text.replaceAll('\r\n', '\n');
    const added: readonly Quad[] = isOwn ? pasted.quads : withFreshBlanks(document.graph, pasted.quads);
    return commitEdit(workspace, { label: `Paste ${plural(added.length, 'row')}`, removed: [], added }, revision, {
      newPrefixes: pasted.prefixes,
      completion: {},
    });
  });
}

export async function previewReplacement(
  workspace: Workspace,
  replacement: Replacement,
  signal: AbortSignal,
): Promise<ReplacementPreview> {
  const { value: change, revision } = await workspace.plan(() => replacementChange(workspace, replacement, signal));
  return {
    revision,
    count: change.added.length,
    duplicates: countDuplicates(workspace.document.graph, change),
    samples: change.removed.slice(0, PREVIEWED_ROWS).map((quad, index) => ({
      row: change.rows?.[index] ?? index,
      before: workspace.viewQuad(quad),
      after: workspace.viewQuad(change.added[index]),
    })),
  };
}

/** `previewed` is the revision of the preview that the user saw. */
export async function replace(
  workspace: Workspace,
  replacement: Replacement,
  previewed: Revision,
  signal: AbortSignal,
): Promise<EditOutcome> {
  workspace.requireCurrent(previewed);
  return commitEdit(workspace, await replacementChange(workspace, replacement, signal), previewed);
}

/** Well-known prefixes that would shorten the predicates, classes and datatypes in use. */
export function suggestPrefixes(workspace: Workspace): Prefixes {
  const { graph, prefixes } = workspace.document;
  const seen = new Set<number>();
  const { rows, terms } = graph;
  const isTyped = (id: number): boolean => terms.key(id)[0] !== '"' || terms.key(id).includes('"^^');
  const telling = rows.inOrder().filter((row) => {
    const before = seen.size;
    seen.add(rows.predicates[row]);
    if (!seen.has(rows.objects[row]) && isTyped(rows.objects[row])) seen.add(rows.objects[row]);
    return seen.size > before;
  });
  return missingPrefixes(graph.quads(telling), prefixes);
}

export async function setPrefixes(workspace: Workspace, entries: readonly PrefixEntry[]): Promise<void> {
  const fault = entries.map((_, index) => prefixFault(entries, index)).find(Boolean);
  if (fault) throw new Problem(fault);
  if (JSON.stringify(entries) === JSON.stringify(Object.entries(workspace.document.prefixes))) return;
  await workspace.commit(
    { label: 'Edit prefixes', removed: [], added: [], prefixes: Object.fromEntries(entries) },
    workspace.revision,
  );
}
