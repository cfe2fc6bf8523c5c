import type { Change } from '../../document/change.ts';
import type { DocumentEvent } from '../../document/document.ts';
import { isLabelRow } from '../../document/shown-label.ts';
import type { IriDisplay } from '../../document/table/shown-text.ts';
import { type TableQuery, TableView } from '../../document/table/table-view.ts';
import type { TermId } from '../../document/term-id.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import type { Quad } from '../../rdf/terms.ts';
import type { Revision, Workspace } from '../workspace.ts';

/** Stretches of the table as it is shown, by index, each from its first row to just past its last. */
export type Ranges = readonly (readonly [start: number, end: number])[];

/** Indexes mean other rows once rows have moved, so a selection that is to be altered says when it was seen. */
export interface TableSelection {
  readonly ranges: Ranges;
  readonly seenAt: Revision;
}

export interface TableSettings extends Omit<TableQuery, 'subjects'> {
  readonly display: IriDisplay;
}

const PLAIN: TableSettings = { filters: [], display: 'prefixed' };

interface ShownTable {
  settings: TableSettings;
  restriction?: { readonly subjects: ReadonlySet<TermId>; readonly label: string };
  /** Made when it is first asked for. */
  view?: TableView;
  /** Labels that filters and sorting have looked up, and what they were chosen for. */
  labels?: { readonly chosenFor: string; readonly byTerm: Map<TermId, string> };
  /** The document's revision when rows last moved in a way that the page could not foresee. */
  movedAt: number;
  readonly foreseen: WeakSet<Change>;
}

function keepsOrder({ view, foreseen }: ShownTable, event: DocumentEvent): boolean {
  if (event.kind === 'saved' || foreseen.has(event.requested)) return true;
  const { removed, added, rows, origin } = event.change;
  const isOneCell = removed.length === 1 && added.length === 1 && rows?.[0] === event.requested.rows?.[0] && !origin;
  return isOneCell && view !== undefined && !view.isFiltered && !view.query.sort;
}

function shownTable(workspace: Workspace): ShownTable {
  const { document } = workspace;
  const table: ShownTable = { settings: PLAIN, movedAt: document.revision, foreseen: new WeakSet() };
  const pass = (event: 'leaving' | 'arrived') => (row: number) => {
    if (table.labels?.byTerm.size && isLabelRow(document.graph, row)) table.labels.byTerm.clear();
    table.view?.[event](row);
  };
  workspace.follow({
    leaving: pass('leaving'),
    arrived: pass('arrived'),
    changed(event) {
      if (!keepsOrder(table, event)) table.movedAt = document.revision;
    },
  });
  return table;
}

export function setTableSettings(workspace: Workspace, settings: TableSettings): void {
  const table = workspace.state(shownTable);
  if (JSON.stringify(settings) === JSON.stringify(table.settings)) return;
  table.settings = settings;
  table.view = undefined;
}

export function tableView(workspace: Workspace): TableView {
  const { document, languages } = workspace;
  const table = workspace.state(shownTable);
  const prefixes = shownPrefixes(document.prefixes);
  if (table.view?.presentation.prefixes === prefixes && table.view.presentation.languages === languages) {
    return table.view;
  }
  const { display, ...query } = table.settings;
  const subjects = table.restriction?.subjects;
  const chosenFor = [display, ...languages].join();
  if (table.labels?.chosenFor !== chosenFor) table.labels = { chosenFor, byTerm: new Map() };
  const labels = table.labels.byTerm;
  table.view = new TableView(document.graph, { ...query, subjects }, { display, prefixes, languages, labels });
  return table.view;
}

/** Shows only the rows of these subjects, under a label that the user can dismiss. Undefined lifts that. */
export function restrictTable(
  workspace: Workspace,
  subjects: Iterable<TermId> | undefined,
  label: string = '',
): Promise<void> {
  const table = workspace.state(shownTable);
  table.restriction = subjects && { subjects: new Set(subjects), label };
  table.view = undefined;
  return workspace.tab.publish();
}

export function restrictionLabel(workspace: Workspace): string | undefined {
  return workspace.state(shownTable).restriction?.label;
}

export function rowsInRanges(workspace: Workspace, ranges: Ranges): number[] {
  const rows = tableView(workspace).rows();
  return ranges.flatMap(([start, end]) => Array.from(rows.subarray(start, end)));
}

/** The selected quads and the revision to plan on. It is refused if the indexes may no longer mean those rows. */
export function selectedQuads(workspace: Workspace, { ranges, seenAt }: TableSelection): [Quad[], Revision] {
  const revision = workspace.carryForward(seenAt, workspace.state(shownTable).movedAt);
  return [[...workspace.document.graph.quads(rowsInRanges(workspace, ranges))], revision];
}

/** Marks a change for which the page has moved its selection already, so that the next key need not wait for it. */
export function foresee(workspace: Workspace, change: Change): void {
  workspace.state(shownTable).foreseen.add(change);
}
