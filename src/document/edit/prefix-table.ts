import { hasScheme, iriFault } from '../../rdf/iri.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';

export type PrefixEntry = readonly [prefix: string, namespace: string];

/** Why the entry at that index cannot be declared, if it cannot. */
export function prefixFault(entries: readonly PrefixEntry[], index: number): string | undefined {
  const [prefix, namespace] = entries[index];
  if (!isPrefixName(prefix)) return 'A prefix starts with a letter and goes on with letters, digits, - or _.';
  if (entries.findIndex(([other]) => other === prefix) < index) return `${prefix}: is declared twice.`;
  return (
    iriFault(namespace) ??
    (hasScheme(namespace) ? undefined : 'A namespace is a full IRI, such as https://example.org/terms/.')
  );
}
