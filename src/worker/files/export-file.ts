import type { Graph } from '../../document/graph.ts';
import { FORMATS, formatOfName, type WrittenFormat } from '../../formats/format.ts';
import { findLosses, type Loss } from '../../formats/losses.ts';
import { writeRdf } from '../../formats/write.ts';
import type { Quad } from '../../rdf/terms.ts';
import { exportFit, exportStyle } from '../../save/export-style.ts';
import { hasCode } from '../../task/problem.ts';
import type { OnProgress } from '../../task/slicer.ts';
import { tableView } from '../table/table-state.ts';
import type { Workspace } from '../workspace.ts';

export interface ExportRequest {
  readonly format: WrittenFormat;
  /** Only the rows that the table's filters let through, in its order. */
  readonly filtered: boolean;
  /** The user has accepted the losses. */
  readonly lossy: boolean;
}

/** The file, or what it would lose. `skippedLines` counts the source's unreadable lines, which no export holds. */
export type Exported =
  { readonly file: Blob; readonly name: string } | { readonly losses: readonly Loss[]; readonly skippedLines: number };

/** The quads as they are now, whatever is edited while they are being written. */
function snapshot(graph: Graph, rows: Int32Array): Iterable<Quad> {
  const { subjects, predicates, objects, graphs } = graph.rows;
  const [s, p, o, g] = [subjects, predicates, objects, graphs].map((column) => rows.map((row) => column[row]));
  return {
    *[Symbol.iterator]() {
      for (let at = 0; at < s.length; at++) yield graph.quadFromIds([s[at], p[at], o[at], g[at]]);
    },
  };
}

function fileName(name: string, { format, filtered }: ExportRequest): string {
  const stem = formatOfName(name) ? name.replace(/\.\w+(?:\.gz)?$/i, '') : name;
  return `${stem}${filtered ? '-filtered' : ''}.${FORMATS[format].extensions[0]}`;
}

export async function write(
  workspace: Workspace,
  request: ExportRequest,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<Exported> {
  const { format, filtered, lossy } = request;
  const { document } = workspace;
  const options = { signal, onProgress, ...exportFit(document.source, format) };
  const rows = filtered ? tableView(workspace).rows() : document.graph.rows.inOrder();
  const quads = snapshot(document.graph, rows);
  const skippedLines = filtered ? 0 : (document.source.skippedLines?.length ?? 0);
  try {
    // Nearly every export loses nothing, so writing is tried first rather than after a pass that finds nothing.
    if (lossy || skippedLines === 0) {
      const file = await writeRdf(quads, format, { ...exportStyle(document), ...options, lossy, total: rows.length });
      return { file, name: fileName(document.name, request) };
    }
  } catch (error) {
    if (!hasCode(error, 'cannot-hold')) throw error;
  }
  return { losses: await findLosses(quads, format, options), skippedLines };
}
