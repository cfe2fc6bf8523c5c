import type { TermId } from '../../document/term-id.ts';
import { headingKey, searchSpellings } from '../../fetch/name-match.ts';
import type { Term } from '../../rdf/terms.ts';
import { findNames } from '../resources/name-index.ts';
import type { Workspace } from '../workspace.ts';

/** The document's resources that have a name like this one. */
export async function namesakesOf(workspace: Workspace, name: string): Promise<Term[]> {
  const key = headingKey(name);
  const found = new Set<TermId>();
  for (const spelling of key ? searchSpellings(name) : []) {
    for (const { id, text } of await findNames(workspace, spelling)) if (headingKey(text) === key) found.add(id);
  }
  return Array.from(found, (id) => workspace.document.graph.terms.term(id));
}
