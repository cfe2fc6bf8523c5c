import { baseFor } from '../../formats/no-address.ts';
import type { RdfInput } from '../../formats/read.ts';
import { LABEL_PREDICATES } from '../../rdf/namespaces.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { type QuadView, viewQuad } from '../../rdf/term-view.ts';
import type { Term } from '../../rdf/terms.ts';
import type { CompletedChange } from '../../resources/changes/complete-change.ts';
import { withoutExtension } from '../../sheets/formats.ts';
import { placeOfHeader } from '../../sheets/importing/bound-columns.ts';
import { type SheetRemovals, sheetDifference } from '../../sheets/importing/difference.ts';
import { prefixesOfSheet } from '../../sheets/importing/new-document.ts';
import { sheetTurtle } from '../../sheets/importing/sheet-turtle.ts';
import type { SpellingQuestion } from '../../sheets/importing/spelling.ts';
import { readStatements, type SheetStatements } from '../../sheets/importing/statements.ts';
import { completeMapping, isKnownSheet } from '../../sheets/mapping/guess.ts';
import { checkedMapping, readMapping, type SheetMapping } from '../../sheets/mapping/mapping.ts';
import { readSheets } from '../../sheets/reading/read-sheets.ts';
import { noteText, type SheetFile, tidyText } from '../../sheets/sheet.ts';
import { type SheetTable, tableOf } from '../../sheets/table.ts';
import { SheetTarget } from '../../sheets/target.ts';
import type { OnProgress, TaskOptions } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import { vocabulary } from '../edit/vocabulary.ts';
import { type ChangePreview, stageChange } from '../operations/change-preview.ts';
import type { Caller } from '../tab.ts';
import type { Revision } from '../workspace.ts';
import { holdQuads } from '../written-input.ts';

export type SheetDestination = 'new' | 'open';

/** `id` tells one dialog's file from another's, so that it is read only once. */
export interface SheetUpload {
  readonly id: string;
  readonly name: string;
  readonly bytes: Blob;
}

export interface SheetRequest {
  readonly upload: SheetUpload;
  readonly mapping: SheetMapping;
  readonly into: SheetDestination;
  readonly removals: SheetRemovals;
}

/** What the dialog starts from. The mapping has one column for each of the sheet's. */
export interface SheetSetup {
  readonly mapping: SheetMapping;
  readonly into: SheetDestination;
  readonly sheets: readonly string[];
  readonly rows: number;
  readonly headerRow: number;
  readonly delimiter?: string;
  readonly encoding?: string;
  /** By column. */
  readonly examples: readonly (readonly string[])[];
  readonly prefixes: Prefixes;
  readonly notices: readonly string[];
}

export interface SheetReport {
  /** False when only the first rows of a long sheet were tried. */
  readonly isWhole: boolean;
  readonly firstRow: readonly QuadView[];
  readonly triples: number;
  /** Against the open document. */
  readonly difference?: { added: number; removed: number; known: number; absent: number };
  readonly notes: readonly string[];
  readonly questions: readonly SpellingQuestion[];
}

/** So many are mapped again at each keystroke in the dialog. */
const TRIAL_CELLS = 30_000;

const slot = (): { key?: string; file?: SheetFile; choice?: string; table?: SheetTable } => ({});

async function read(
  { tab }: Caller,
  upload: SheetUpload,
  mapping: SheetMapping | undefined,
  options: TaskOptions,
): Promise<{ file: SheetFile; table: SheetTable }> {
  const held = tab.state(slot);
  const key = JSON.stringify([upload.id, mapping?.encoding, mapping?.delimiter]);
  const file = (held.key === key && held.file) || (await readSheets(upload.bytes, { ...mapping, ...options }));
  const choice = JSON.stringify([key, mapping?.sheet, mapping?.headerRow]);
  const table = (held.choice === choice && held.table) || tableOf(file, mapping);
  options.signal?.throwIfAborted();
  Object.assign(held, { key, file, choice, table });
  return { file, table };
}

export function release({ tab }: Caller): void {
  Object.assign(tab.state(slot), { file: undefined, table: undefined });
}

const targetOf = (caller: Caller, into: SheetDestination): SheetTarget =>
  new SheetTarget(into === 'open' ? caller.requireWorkspace().document : undefined, caller.tab.languages);

export const parseMapping = (_: Caller, text: string): SheetMapping => readMapping(text);

/** Reads the file, and guesses what `given` leaves open. Without `wanted`, a sheet goes to the document that knows its rows. */
export async function setUp(
  caller: Caller,
  upload: SheetUpload,
  given: SheetMapping | undefined,
  wanted: SheetDestination | undefined,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<SheetSetup> {
  const [{ file, table }, terms] = await Promise.all([
    read(caller, upload, given, { signal, onProgress }),
    vocabulary(),
  ]);
  const open = caller.workspace && targetOf(caller, 'open');
  const into = open ? (wanted ?? (open.graph.size === 0 || isKnownSheet(table, open) ? 'open' : 'new')) : 'new';
  const mapping = completeMapping(given, table, {
    target: targetOf(caller, into),
    fileName: upload.name,
    vocabulary: terms.values(),
  });
  const places = mapping.columns.map(({ header }) => placeOfHeader(table, header));
  const notices = [
    ...table.notices,
    ...mapping.columns.flatMap(({ header }, at) =>
      places[at] === undefined ? `The sheet has no column “${header}”.` : [],
    ),
  ];
  const columns = table.columns.map(({ header, at }) => {
    if (!places.includes(at)) notices.push(`The mapping has no column “${header}”, so that is left out.`);
    return { ...(mapping.columns[places.indexOf(at)] ?? { as: 'skip' }), header };
  });
  const examplesAt = (at: number): string[] =>
    [...new Set(table.rows.slice(0, 50).map((cells) => tidyText(cells[at]).slice(0, 80)))].filter(Boolean).slice(0, 3);
  return {
    mapping: { ...mapping, columns },
    into,
    sheets: file.sheets.filter(({ rows }) => rows.length > 0).map(({ name }) => name),
    rows: table.rows.length,
    headerRow: table.headerRow,
    delimiter: file.delimiter,
    encoding: file.encoding,
    examples: table.columns.map(({ at }) => examplesAt(at)),
    prefixes: shownPrefixes({
      ...(mapping.namespace && { [open?.prefixes.ex ? 'own' : 'ex']: mapping.namespace }),
      ...open?.prefixes,
    }),
    notices,
  };
}

function reportOf(
  caller: Caller,
  { mapping, into }: SheetRequest,
  { quads, subjects, notes, questions }: SheetStatements,
): SheetReport {
  const own = quads.slice(0, 2000).filter(({ subject }) => subject.equals(subjects[0]));
  const workspace = into === 'open' ? caller.workspace : undefined;
  const prefixes = shownPrefixes(workspace?.document.prefixes ?? prefixesOfSheet(own, mapping));
  const labelOf = (term: Term): string | undefined =>
    workspace?.labelOf(term) ??
    (quads.length > TRIAL_CELLS * 2
      ? undefined
      : quads.find(({ subject, predicate }) => subject.equals(term) && LABEL_PREDICATES.includes(predicate.value))
          ?.object.value);
  const firstRow = own
    .filter((quad, at) => own.findIndex((other) => other.equals(quad)) === at)
    .slice(0, 40)
    .map((quad) => viewQuad(quad, prefixes, labelOf));
  return { isWhole: true, firstRow, triples: quads.length, notes: notes.map(noteText), questions };
}

async function compare(
  caller: Caller,
  request: SheetRequest,
  table: SheetTable,
  options: TaskOptions,
): Promise<{ change: CompletedChange; revision: Revision; report: SheetReport }> {
  const { value, revision } = await caller.requireWorkspace().plan(() =>
    sheetDifference(table, checkedMapping(request.mapping), targetOf(caller, 'open'), {
      ...request.removals,
      ...options,
    }),
  );
  const { statements, change, known, absent } = value;
  const difference = { added: change.added.length, removed: change.removed.length, known, absent };
  return { change, revision, report: { ...reportOf(caller, request, statements), difference } };
}

/** What an import would give. Of a long sheet it tries the first rows, whose links to later ones cannot be judged. */
export async function trial(caller: Caller, request: SheetRequest, signal: AbortSignal): Promise<SheetReport> {
  const { table } = await read(caller, request.upload, request.mapping, { signal });
  const isWhole = table.rows.length * table.columns.length <= TRIAL_CELLS;
  if (isWhole && request.into === 'open') return (await compare(caller, request, table, { signal })).report;
  const tried = isWhole ? table : { ...table, rows: table.rows.slice(0, 100) };
  const statements = await readStatements(tried, checkedMapping(request.mapping), targetOf(caller, request.into), {
    signal,
  });
  const report = reportOf(caller, request, statements);
  return isWhole ? report : { ...report, isWhole, notes: [], questions: [] };
}

/** The whole sheet may raise what the first rows did not. Then only the report comes back, for the user to see first. */
const needsLook = ({ questions, notes }: SheetReport, isSeen: boolean): boolean =>
  questions.length > 0 || (notes.length > 0 && !isSeen);

/** The sheet as a Turtle file to open, so that it is kept, restored and saved like any other. */
export async function asDocument(
  caller: Caller,
  request: SheetRequest,
  isSeen: boolean,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<{ report: SheetReport; input?: RdfInput }> {
  const options = { signal, onProgress };
  const mapping = checkedMapping(request.mapping);
  const { table } = await read(caller, request.upload, mapping, options);
  const statements = await readStatements(table, mapping, targetOf(caller, 'new'), options);
  const report = reportOf(caller, request, statements);
  if (needsLook(report, isSeen)) return { report };
  const { quads } = statements;
  const { bytes, known } = await sheetTurtle(quads, prefixesOfSheet(quads, mapping), options);
  const name = `${withoutExtension(request.upload.name)}.ttl`;
  const input = { bytes, name, base: baseFor(name), isMended: true };
  return { report, input: holdQuads(caller.tab, input, known) };
}

export async function asChange(
  caller: Caller,
  request: SheetRequest,
  isSeen: boolean,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<{ report: SheetReport; preview?: ChangePreview }> {
  const { table } = await read(caller, request.upload, request.mapping, { signal, onProgress });
  const { change, revision, report } = await compare(caller, request, table, { signal, onProgress });
  if (needsLook(report, isSeen)) return { report };
  const { inverses, blankNodes } = change.extras;
  const notes = [
    inverses > 0 && `This includes ${plural(inverses, 'inverse triple')}, as the document states such links both ways.`,
    blankNodes > 0 && `It removes ${plural(blankNodes, 'nested value')} that nothing would point to.`,
  ].filter((note) => note !== false);
  return { report, preview: stageChange(caller.requireWorkspace(), change, revision, { notes }) };
}
