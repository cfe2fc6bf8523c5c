import { compareGraphs } from '../../compare/compare.ts';
import { changeFromDifference } from '../../compare/to-change.ts';
import type { RdfInput } from '../../formats/read.ts';
import { type ChangePreview, stageChange } from '../operations/change-preview.ts';
import type { Workspace } from '../workspace.ts';
import { readOtherFile } from './other-file.ts';

/** Previews adding what another file says and the document does not. The document's own prefixes win. */
export async function addFile(workspace: Workspace, input: RdfInput, signal?: AbortSignal): Promise<ChangePreview> {
  const { document } = workspace;
  const { document: other, notices } = await readOtherFile(workspace, input, { signal });
  return workspace.withPlan(
    // A blank node that is only alike is another node, and must not be blended with ours.
    () => compareGraphs(document.graph, other.graph, { identicalOnly: true, signal }),
    (difference, revision) => {
      const options = { label: `Add ${other.name}`, reserved: document.source?.blankPrefix };
      const additions = { ...difference, removed: [], edited: [] };
      const change = changeFromDifference(document.graph, other.graph, additions, options);
      const known = new Set(Object.values(document.prefixes));
      const unknown = Object.entries(other.prefixes).filter(([, iri]) => !known.has(iri));
      const free = unknown.filter(([name]) => !Object.hasOwn(document.prefixes, name));
      const clashes = unknown
        .filter((entry) => !free.includes(entry))
        .map(([name, iri]) => `The prefix ${name}: keeps its meaning here. In ${other.name} it stands for ${iri}.`);
      const prefixes = { ...document.prefixes, ...Object.fromEntries(free) };
      const planned = free.length > 0 && change.added.length > 0 ? { ...change, prefixes } : change;
      return stageChange(workspace, planned, revision, { notes: [...notices, ...clashes] });
    },
  );
}
