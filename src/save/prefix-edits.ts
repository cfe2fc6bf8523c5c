import { namespaceOf, type Prefixes } from '../rdf/prefixes.ts';
import type { TurtleScope } from './turtle/syntax/meaning.ts';

/** How the document's prefixes differ from the file's. */
export interface PrefixEdits {
  /** By old name, the new name and namespace of a prefix that is renamed or re-pointed; nothing if it is removed. */
  readonly changed: ReadonlyMap<string, readonly [prefix: string, namespace: string] | undefined>;
  readonly added: readonly (readonly [prefix: string, namespace: string])[];
}

export function prefixEdits(before: Prefixes, after: Prefixes): PrefixEdits {
  const added = Object.entries(after).filter(([prefix]) => namespaceOf(prefix, before) === undefined);
  const changed = new Map<string, readonly [string, string] | undefined>();
  for (const [prefix, namespace] of Object.entries(before)) {
    const now = namespaceOf(prefix, after);
    if (now === namespace) continue;
    const renamed = now === undefined ? added.findIndex((entry) => entry[1] === namespace) : -1;
    if (renamed >= 0) changed.set(prefix, added.splice(renamed, 1)[0]);
    else changed.set(prefix, now === undefined ? undefined : [prefix, now]);
  }
  return { changed, added };
}

export const hasPrefixEdits = ({ changed, added }: PrefixEdits): boolean => changed.size + added.length > 0;

/**
 * What one declaration becomes. A file may declare a prefix again with another namespace, and only the last of these
 * is the document's; the earlier ones keep their namespace.
 */
export function editedDeclaration(
  [prefix, namespace]: readonly [string, string],
  last: Prefixes,
  { changed }: PrefixEdits,
): readonly [string, string] | undefined {
  if (!changed.has(prefix)) return [prefix, namespace];
  const now = changed.get(prefix);
  return now && [now[0], namespace === namespaceOf(prefix, last) ? now[1] : namespace];
}

/** The declarations in force at the same place in the saved text. Added prefixes come before every statement. */
export function editedScope({ base, prefixes }: TurtleScope, last: Prefixes, edits: PrefixEdits): TurtleScope {
  const kept = Object.entries(prefixes).flatMap((entry) => {
    const edited = editedDeclaration(entry, last, edits);
    return edited ? [edited] : [];
  });
  return { base, prefixes: Object.fromEntries([...kept, ...edits.added]) };
}
