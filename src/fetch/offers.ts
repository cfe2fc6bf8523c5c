import { Graph } from '../document/graph.ts';
import { bestText } from '../document/labels.ts';
import { FORMATS } from '../formats/format.ts';
import { bareConnection } from '../net/connection.ts';
import { locate } from '../net/known-addresses.ts';
import { localName } from '../rdf/prefixes.ts';
import { factory, type Quad, quadKey, type TermKey, termFromKey } from '../rdf/terms.ts';
import { descriptionOf, isLabel, renamed } from '../resources/description.ts';
import { describeError, hasCode, Problem } from '../task/problem.ts';
import type { Backend, Hit } from './backends/backend.ts';
import { onlySourceOf } from './backends/json-ids.ts';
import { dereference } from './dereferencing/dereference.ts';
import { replacedNotice, successorOf } from './dereferencing/replaced.ts';
import { keepFetched } from './library/intake.ts';
import type { Extent, Offer } from './merge/offer.ts';
import { Mapping } from './presets/mapping.ts';
import { followedBy, type Preset, parsePreset } from './presets/preset.ts';
import { backendOf, type FetchContext, isOffline, languagesOf } from './presets/preset-backend.ts';
import type { ListedPreset } from './presets/preset-catalog.ts';

const NO_MAPPING = parsePreset({ label: 'Library', backend: { type: 'library' } });

const UNFIT = 'The preset’s mapping fits none of these triples, so all are shown.';

function titleOf(key: TermKey, quads: readonly Quad[], { languages }: FetchContext): string {
  const labels = new Graph();
  for (const quad of quads) if (isLabel(quad)) labels.add(quad);
  return bestText(labels, termFromKey(key), languages) ?? localName(key);
}

/** The extents in their order, without those that are empty or say the same as the one before. */
function extentsOf(...given: readonly (readonly [Extent, readonly Quad[]])[]): Map<Extent, readonly Quad[]> {
  const filled = given.filter(([, quads]) => quads.length > 0);
  const isSame = (a: readonly Quad[], b: readonly Quad[]): boolean => {
    const [inA, inB] = [a, b].map((quads) => new Set(quads.map(quadKey)));
    return inA.size === inB.size && [...inB].every((key) => inA.has(key));
  };
  return new Map(filled.filter(([, quads], at) => at === 0 || !isSame(filled[at - 1][1], quads)));
}

/** What the library holds on a resource, or undefined for nothing. */
async function heldOffer(key: TermKey, preset: Preset, context: FetchContext): Promise<Offer | undefined> {
  const { all, mapped, source } = (await context.openLibrary(context)).holding(key, preset.incoming);
  if (all.length === 0) return undefined;
  const title = titleOf(key, all, context);
  if (termFromKey(key).termType !== 'NamedNode') return { title, source, extents: extentsOf(['document', all]) };
  const mapping = new Mapping(preset, languagesOf(preset, context));
  const offer = (facts: readonly Quad[], notice?: string): Offer => ({
    title,
    subject: key,
    source,
    notice,
    extents: extentsOf(['mapped', facts], ['all', all]),
  });
  if (!mapping.hasRules) return offer(mapping.apply(key, mapped));
  if (isOffline(preset)) return mapping.fits(key, all) ? offer(mapping.apply(key, all)) : offer([], UNFIT);
  // A live preset's rules are for its own service, and what the library got from there is mapped already.
  return offer(new Mapping(NO_MAPPING, languagesOf(preset, context)).apply(key, mapped));
}

export async function libraryOffer(key: TermKey, context: FetchContext, preset: Preset = NO_MAPPING): Promise<Offer> {
  const offer = await heldOffer(key, preset, context);
  if (offer) return offer;
  throw new Problem(`The offline library holds nothing about ${key}.`, { hint: 'Search again.' });
}

/** Runs a fetch and, when its host is out of reach, offers the library's copy if there is one. */
async function orHeld(iri: string, preset: Preset, context: FetchContext, live: () => Promise<Offer>): Promise<Offer> {
  try {
    return await live();
  } catch (error) {
    if (!hasCode(error, 'offline', 'unreachable')) throw error;
    const held = await heldOffer(iri, preset, context).catch((cause: unknown) => {
      context.signal.throwIfAborted();
      throw new Problem(error.message, error.details, { cause });
    });
    if (!held) throw error;
    return { ...held, notice: `${error.message} This is the offline library’s copy.` };
  }
}

interface Mapped {
  readonly all: readonly Quad[];
  readonly mapped: readonly Quad[];
  readonly notice?: string;
}

/** Maps a description, asking for the labels that it lacks. The facts are still worth having if that fails. */
async function mapWithLabels(
  iri: string,
  quads: readonly Quad[],
  mapping: Mapping,
  labels: Backend['labels'],
  signal: AbortSignal,
): Promise<Mapped> {
  const links = mapping.unlabelledLinks(iri, quads);
  try {
    const all = links.length > 0 && labels ? quads.concat(await labels(links, signal)) : quads;
    return { all, mapped: mapping.apply(iri, all) };
  } catch (error) {
    signal.throwIfAborted();
    const notice = `The labels of linked resources are missing. ${describeError(error)}`;
    return { all: quads, mapped: mapping.apply(iri, quads), notice };
  }
}

/** The address to record as the source of a service's facts. */
function sourceOf(iri: string, { backend }: Preset): string {
  const { address } = locate(iri);
  return backend.type === 'sparql' || backend.type === 'opensearch' ? new URL(backend.url).href : address;
}

export interface HitFacts extends Mapped {
  /** What the facts are about: the hit, its topic, or the record that it was merged into. */
  readonly iri: string;
  /** All of a hit that is a document. */
  readonly whole: readonly Quad[];
}

/** Asks the preset's service about a hit and maps the reply, leaving the library alone. */
export async function fetchHit(listed: ListedPreset, hit: Hit, context: FetchContext): Promise<HitFacts> {
  const { preset } = listed;
  const backend = await backendOf(listed, context);
  const described = await backend.describe(hit, context.signal);
  // Sindice's hits are documents, and its descriptions start with their topics.
  const isDocument = preset.backend.type === 'sindice';
  const topic = isDocument ? described[0]?.subject : undefined;
  // A store may hold just a label of what a resource is the same as, which is no merge.
  const isStore = preset.backend.type === 'sparql' || preset.backend.type === 'opensearch';
  const successor = isStore ? undefined : successorOf(hit.iri, described);
  const iri = successor ?? (topic?.termType === 'NamedNode' ? topic.value : hit.iri);
  const document = topic ? renamed(described, topic, factory.namedNode(iri)) : described;
  const quads = descriptionOf(iri, document, preset.incoming, followedBy(preset));
  if (quads.length === 0) throw new Problem(`No triples came back about ${iri}.`, { hint: 'Choose another result.' });
  const mapping = new Mapping(preset, languagesOf(preset, context));
  const isUseless = mapping.hasRules && preset.unmapped !== 'keep' && !mapping.fits(iri, quads);
  const { all, mapped, notice } = isUseless
    ? { all: quads, mapped: [], notice: UNFIT }
    : await mapWithLabels(iri, quads, mapping, backend.labels?.bind(backend), context.signal);
  const notices = [successor && replacedNotice(hit.iri, successor), notice].filter(Boolean);
  return { iri, all, mapped, notice: notices.join(' ') || undefined, whole: isDocument ? document : [] };
}

async function liveOffer(listed: ListedPreset, hit: Hit, context: FetchContext): Promise<Offer> {
  const { iri, all, mapped, notice, whole } = await fetchHit(listed, hit, context);
  const title = hit.label || titleOf(iri, all, context);
  const source = sourceOf(iri === hit.iri || whole.length > 0 ? hit.iri : iri, listed.preset);
  await keepFetched({ key: iri, name: title, source, format: 'RDF', quads: all.concat(whole), mapped });
  const extents = extentsOf(['mapped', mapped], ['all', all], ['document', whole]);
  return { title, subject: iri, source, notice, extents };
}

/** Fetches a hit from the preset's service, and keeps it in the library. */
export function hitOffer(listed: ListedPreset, hit: Hit, context: FetchContext): Promise<Offer> {
  return orHeld(hit.iri, listed.preset, context, () => liveOffer(listed, hit, context));
}

/** Dereferences an IRI, and keeps the document in the library. The preset's mapping is used if it fits. */
export function addressOffer(given: string, listed: ListedPreset | undefined, context: FetchContext): Promise<Offer> {
  const { signal, onProgress } = context;
  const preset = listed?.preset ?? NO_MAPPING;
  return orHeld(locate(given).iri, preset, context, async () => {
    if (listed && onlySourceOf(preset.backend, given)) {
      return liveOffer(listed, { iri: given, label: '', types: [] }, context);
    }
    const connection = context.bypassCache ? { ...bareConnection(given), uncached: true } : undefined;
    const { iri, replaces, address: source, document } = await dereference(given, { signal, onProgress, connection });
    const description = descriptionOf(iri, document.quads, preset.incoming, followedBy(preset));
    const mapping = new Mapping(preset, languagesOf(preset, context));
    const labels: Backend['labels'] = async (iris) =>
      (listed && (await backendOf(listed, context)).labels?.(iris, signal)) ?? [];
    const { all, mapped, notice }: Mapped = mapping.fits(iri, description)
      ? await mapWithLabels(iri, description, mapping, labels, signal)
      : { all: description, mapped: [] };
    const title = titleOf(iri, description, context);
    const { label: format } = FORMATS[document.source.format];
    await keepFetched({ key: iri, name: title, source, format, quads: all.concat(document.quads), mapped });
    const extents = extentsOf(['mapped', mapped], ['all', all], ['document', document.quads]);
    const notices = [replaces && replacedNotice(replaces, iri), notice, ...document.notices].filter(Boolean);
    if (description.length > 0) return { title, subject: iri, source, notice: notices.join(' ').trim(), extents };
    notices.unshift(`The document says nothing about ${iri} itself, so all of it is shown.`);
    return { title, source, notice: notices.join(' ').trim(), extents };
  });
}
