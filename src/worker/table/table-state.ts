import type { IriDisplay } from '../../document/table/shown-text.ts';
import { type TableQuery, TableView } from '../../document/table/table-view.ts';
import type { TermId } from '../../document/term-id.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import type { Workspace } from '../workspace.ts';

/** Stretches of the table as it is shown, by index, each from its first row to just past its last. */
export type Ranges = readonly (readonly [start: number, end: number])[];

export interface TableSettings extends Omit<TableQuery, 'subjects'> {
  readonly display: IriDisplay;
}

const PLAIN: TableSettings = { filters: [], display: 'prefixed' };

interface ShownTable {
  settings: TableSettings;
  restriction?: { readonly subjects: ReadonlySet<TermId>; readonly label: string };
  /** Made when it is first asked for. */
  view?: TableView;
}

function shownTable(workspace: Workspace): ShownTable {
  const table: ShownTable = { settings: PLAIN };
  workspace.follow({ leaving: (row) => table.view?.leaving(row), arrived: (row) => table.view?.arrived(row) });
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
  table.view = new TableView(document.graph, { ...query, subjects }, { display, prefixes, languages });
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
