import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { type Pasted, readPasted, rowsAsText } from '../../document/edit/clipboard.ts';
import { countDuplicates, planReplacement, type Replacement } from '../../document/edit/find-replace.ts';
import { withFreshBlanks } from '../../document/edit/fresh-blanks.ts';
import { type PrefixEntry, prefixFault } from '../../document/edit/prefix-table.ts';
import { renameEverywhere as renaming, rewriteRows, rowsMentioning, withTerm } from '../../document/edit/rewrite.ts';
import { isLiteralText, readDraft, type TermDraft } from '../../rdf/draft.ts';
import { POSITIONS, type Position, TermParser } from '../../rdf/parse-term.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import type { QuadView, TermView } from '../../rdf/term-view.ts';
import { type Quad, quadOf, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import {
  foresee,
  type Ranges,
  rowsInRanges,
  selectedQuads,
  type TableSelection,
  tableView,
} from '../table/table-state.ts';
import type { Revision, UndoStep, Workspace } from '../workspace.ts';

/** How a draft would be taken, were it committed. */
export interface DraftReading {
  readonly term: TermView;
  readonly newPrefixes: readonly string[];
  /** Whether the language and datatype controls apply. */
  readonly isLiteralText: boolean;
}

export interface EditOutcome {
  /** Rows added or altered. */
  readonly count: number;
  /** Triples that were there already. */
  readonly duplicates: number;
  /** The row to go to. */
  readonly row?: number;
  /** Absent when nothing changed. */
  readonly step?: UndoStep;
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

async function commit(
  workspace: Workspace,
  change: Change,
  plannedOn: Revision,
  newPrefixes: Prefixes = {},
): Promise<EditOutcome> {
  const { graph, prefixes } = workspace.document;
  const alters = change.removed.length > 0 || change.added.some((quad) => !graph.has(quad));
  const declares = alters && Object.keys(newPrefixes).length > 0;
  const applied = await workspace.commit(
    declares ? { ...change, prefixes: { ...prefixes, ...newPrefixes } } : change,
    plannedOn,
  );
  const count = applied?.added.length ?? 0;
  const [first] = applied?.added.length ? applied.added : change.added;
  return { count, duplicates: change.added.length - count, row: first && graph.rowOf(first), step: applied?.step };
}

function replacementChange(workspace: Workspace, replacement: Replacement, signal: AbortSignal): Promise<Change> {
  return planReplacement(workspace.document.graph, tableView(workspace).rows().slice(), replacement, signal);
}

export function read(workspace: Workspace, draft: TermDraft, position: Position): DraftReading {
  const { document } = workspace;
  const parser = parserFor(document);
  const term = readDraft(draft, position, parser);
  return {
    term: workspace.view(term),
    newPrefixes: Object.keys(parser.newPrefixes),
    isLiteralText: isLiteralText(draft, parser),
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
  const { document } = workspace;
  const { graph } = document;
  const revision = workspace.revisionOfCell(row, position, was);
  const parser = parserFor(document);
  const term = readDraft(draft, POSITIONS[position], parser);
  const change = rewriteRows(graph, `Edit ${POSITIONS[position]}`, [row], (quad) => withTerm(quad, position, term));
  // A bare number that is only given another value needs no xsd: declared.
  return commit(
    workspace,
    change,
    revision,
    term.termType === 'Literal' && isBareLiteral(term) ? {} : parser.newPrefixes,
  );
}

export const countMentions = (workspace: Workspace, key: TermKey): number =>
  rowsMentioning(workspace.document.graph, termFromKey(key)).length;

export function renameEverywhere(workspace: Workspace, from: TermKey, to: string): Promise<EditOutcome> {
  const { document } = workspace;
  const parser = parserFor(document);
  const change = renaming(document.graph, termFromKey(from), parser.parse(to, 'subject'));
  return commit(workspace, change, workspace.revision, parser.newPrefixes);
}

/** `texts` is what was typed for each position. A `Problem`'s code is the position at fault. */
export function add(workspace: Workspace, texts: readonly string[]): Promise<EditOutcome> {
  const parser = parserFor(workspace.document);
  const [subject, predicate, object, graph] = POSITIONS.map((position, at) => {
    try {
      return parser.parse(texts[at] ?? '', position);
    } catch (error) {
      throw error instanceof Problem ? new Problem(error.message, { ...error.details, code: position }) : error;
    }
  });
  return commit(
    workspace,
    { label: 'Add triple', removed: [], added: [quadOf(subject, predicate, object, graph)] },
    workspace.revision,
    parser.newPrefixes,
  );
}

export async function remove(workspace: Workspace, selection: TableSelection): Promise<number> {
  const [removed, revision] = selectedQuads(workspace, selection);
  const change = { label: `Delete ${plural(removed.length, 'row')}`, removed, added: [] };
  foresee(workspace, change);
  await workspace.commit(change, revision);
  return removed.length;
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
  return commit(
    workspace,
    { label: `Duplicate ${plural(added.length, 'row')}`, removed: [], added },
    revision,
    parser.newPrefixes,
  );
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
  const read = (): Promise<Pasted> => readPasted(text, document.prefixes, document.base);
  return workspace.withPlan(read, (pasted, revision) => {
    if (pasted.quads.length === 0) throw new Problem('The pasted text holds no triples.');
    const isOwn = workspace.state(lastCopied).text === text.replaceAll('\r\n', '\n');
    const added: readonly Quad[] = isOwn ? pasted.quads : withFreshBlanks(document.graph, pasted.quads);
    return commit(
      workspace,
      { label: `Paste ${plural(added.length, 'row')}`, removed: [], added },
      revision,
      pasted.prefixes,
    );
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
  return commit(workspace, await replacementChange(workspace, replacement, signal), previewed);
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
