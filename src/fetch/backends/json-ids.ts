import { isWebIri } from '../../rdf/iri.ts';
import { withoutScheme } from '../presets/served-iris.ts';
import { idIn } from './hits.ts';
import type { BackendOptions, OptionsOf } from './options.ts';

/** Escapes only what the path of an IRI cannot hold, so that a DOI keeps its colons and brackets. */
export const inIri = (id: string): string => id.replace(/[\s"#%<>?[\\\]^`{|}]|\p{Cc}/gu, encodeURIComponent);

export const iriOfId = ({ iri = '{id}' }: OptionsOf<'json'>, id: string): string =>
  isWebIri(id) || iri === '{id}' ? id : iri.replaceAll('{id}', () => inIri(id));

/** The service's identifier in an IRI that fits the preset's template, under http or https. */
export const idOfIri = ({ iri: template }: OptionsOf<'json'>, iri: string): string | undefined =>
  template && template !== '{id}' ? idIn(withoutScheme(iri), withoutScheme(template)) : undefined;

/** Whether the IRI is that of a service whose facts come from JSON, so that dereferencing it would give none. */
export const onlySourceOf = (options: BackendOptions, iri: string): boolean =>
  options.type === 'json' && Boolean(options.facts && options.dataUrl && idOfIri(options, iri));
