import type { RdfDocument } from '../../document/document.ts';
import type { IriDisplay } from '../../document/table/shown-text.ts';
import { type TableQuery, TableView } from '../../document/table/table-view.ts';
import type { TermId } from '../../document/term-id.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { workspace } from '../workspace.ts';

/** Stretches of the table as it is shown, by index, each from its first row to just past its last. */
export type Ranges = readonly (readonly [start: number, end: number])[];

export interface TableSettings extends Omit<TableQuery, 'subjects'> {
  readonly display: IriDisplay;
}

const PLAIN: TableSettings = { filters: [], display: 'prefixed' };

let settings = PLAIN;
let restriction: { readonly subjects: ReadonlySet<TermId>; readonly label: string } | undefined;
let view: TableView | undefined;

function dropView(): void {
  view?.dispose();
  view = undefined;
}

workspace.onDocument(() => () => {
  dropView();
  settings = PLAIN;
  restriction = undefined;
});

export function setTableSettings(next: TableSettings): void {
  if (JSON.stringify(next) === JSON.stringify(settings)) return;
  settings = next;
  dropView();
}

export function tableView(document: RdfDocument = workspace.requireDocument()): TableView {
  const prefixes = shownPrefixes(document.prefixes);
  const { languages } = workspace;
  if (view && (view.presentation.prefixes !== prefixes || view.presentation.languages !== languages)) dropView();
  const { display, ...query } = settings;
  view ??= new TableView(
    document.graph,
    { ...query, subjects: restriction?.subjects },
    { display, prefixes, languages },
  );
  return view;
}

/** Shows only the rows of these subjects, under a label that the user can dismiss. Undefined lifts that. */
export function restrictTable(subjects: Iterable<TermId> | undefined, label: string = ''): Promise<void> {
  restriction = subjects && { subjects: new Set(subjects), label };
  dropView();
  return workspace.publish();
}

export function restrictionLabel(): string | undefined {
  return restriction?.label;
}

export function rowsInRanges(ranges: Ranges): number[] {
  const rows = tableView().rows();
  return ranges.flatMap(([start, end]) => Array.from(rows.subarray(start, end)));
}
