import { locate } from '../../net/known-addresses.ts';
import type { Preset } from './preset.ts';

export const withoutScheme = (iri: string): string => iri.replace(/^https?:/i, '');

/**
 * Whether a preset's service describes the resource. One that tells how its IRIs begin is taken at its word. Any other
 * serves a host whose name it has in its settings, as "wikidata" in www.wikidata.org.
 */
export function servesIri({ backend, prefixes, namespace }: Preset, iri: string): boolean {
  const start = namespace || ('iri' in backend && backend.iri?.split('{id}', 1)[0]);
  if (start) return [iri, locate(iri).iri].some((one) => withoutScheme(one).startsWith(withoutScheme(start)));
  const name = iri.split('/')[2]?.split('.').at(-2) ?? '';
  const settings = JSON.stringify([backend, prefixes], (key, value: unknown) => (key === 'facts' ? undefined : value));
  return backend.type !== 'library' && name.length > 2 && settings.split(/[^a-z0-9-]+/).includes(name);
}
