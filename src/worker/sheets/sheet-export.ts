import type { TermId } from '../../document/term-id.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { resourceSheet, subjectsOf } from '../../sheets/exporting/resource-sheet.ts';
import { writeSheet } from '../../sheets/exporting/write-sheet.ts';
import { type SheetFormat, withoutExtension } from '../../sheets/formats.ts';
import { Problem } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import type { Inquiry } from '../search/search-scope.ts';
import { tableView } from '../table/table-state.ts';
import type { Workspace } from '../workspace.ts';

/** Which resources get a row. */
export type SheetRows = 'all' | 'filtered' | { readonly type: TermKey } | { readonly search: Inquiry };

export interface SheetChoices {
  /** The commonest first. */
  readonly types: readonly { readonly type: TermView; readonly count: number }[];
  readonly all: number;
}

export function choices({ document: { graph }, view }: Workspace): SheetChoices {
  const { index, terms } = graph;
  const typed = idOfIri(graph, RDF_TYPE);
  const counts = index.ids('pos', typed).map((id) => ({ id, count: index.subjects(typed, id).length }));
  const types = counts
    .sort((a, b) => b.count - a.count || a.id - b.id)
    .slice(0, 500)
    .map(({ id, count }) => ({ type: view(terms.term(id)), count }));
  return { types, all: index.ids('spo').length };
}

async function subjectsFor(workspace: Workspace, rows: SheetRows, signal: AbortSignal): Promise<TermId[]> {
  const { graph } = workspace.document;
  if (rows === 'all') return subjectsOf(graph);
  if (rows === 'filtered') return subjectsOf(graph, tableView(workspace).rows());
  const wanted = new Set<TermId>(
    'type' in rows
      ? graph.index.subjects(idOfIri(graph, RDF_TYPE), graph.terms.find(termFromKey(rows.type)))
      : await (await import('../search/search-run.ts')).subjectsFound(workspace, rows.search, signal),
  );
  return subjectsOf(graph).filter((id) => wanted.has(id));
}

export async function write(
  workspace: Workspace,
  rows: SheetRows,
  format: SheetFormat,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<{ file: Blob; name: string }> {
  const options = { signal, onProgress };
  const { graph, prefixes, name } = workspace.document;
  const { value: sheet } = await workspace.plan(async () =>
    resourceSheet(
      { graph, prefixes, languages: workspace.languages },
      await subjectsFor(workspace, rows, signal),
      options,
    ),
  );
  if (sheet.rows.length === 0) throw new Problem('There is no resource to make a row of.');
  const part = typeof rows === 'string' ? rows : 'type' in rows ? localName(rows.type).toLowerCase() : 'results';
  return {
    file: await writeSheet(sheet, format, options),
    name: `${withoutExtension(name)}${rows === 'all' ? '' : `-${part}`}.${format}`,
  };
}
