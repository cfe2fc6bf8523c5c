import { resolveIri } from '../rdf/iri.ts';

/** The shortest safe spelling of an IRI in the base's own document or folder; undefined for any other. */
export function relativeIri(iri: string, base: string): string | undefined {
  const document = base.split('#', 1)[0];
  if (iri === document || iri.startsWith(`${document}#`)) return iri.slice(document.length);
  const folder = document.slice(0, document.split('?', 1)[0].lastIndexOf('/') + 1);
  if (!folder || folder.endsWith('://') || !iri.startsWith(folder)) return undefined;
  const reference = iri.slice(folder.length) || './';
  return !/^[^/]*:/.test(reference) && resolveIri(reference, base) === iri ? reference : undefined;
}

export interface BaseOptions {
  /** IRIs are written relative to this where they can be. */
  readonly base?: string;
  /** The base is the file's own address, so it is not written. */
  readonly isBaseImplied?: boolean;
  /** As in `Source`. */
  readonly relativeIris?: Readonly<Record<string, string>>;
}

export function relativeSpelling(iri: string, { base, relativeIris }: BaseOptions): string | undefined {
  return base === undefined ? undefined : (relativeIris?.[iri] ?? relativeIri(iri, base));
}
