// "Check this preset" runs one search and fetches its first result, as the fetch row would, but past the browser's cache
// and with no falling back on the library. Reach and CORS are not probed apart: they are read off how the search's own
// requests went, so the check cannot pass or fail for a reason that real use would not have.
import { type HostVisit, watchVisits } from '../net/visits.ts';
import { LABEL_PREDICATES, RDF_TYPE } from '../rdf/namespaces.ts';
import { shrinkIri } from '../rdf/prefixes.ts';
import type { Quad } from '../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../rdf/well-known-prefixes.ts';
import { isLabel } from '../resources/description.ts';
import { describeError, hasCode, Problem } from '../task/problem.ts';
import { plural } from '../text/plural.ts';
import type { Hit } from './backends/backend.ts';
import { fetchHit, type HitFacts, libraryOffer } from './offers.ts';
import { type Preset, rulesOf } from './presets/preset.ts';
import { type FetchContext, isOffline } from './presets/preset-backend.ts';
import type { ListedPreset } from './presets/preset-catalog.ts';
import { searchService } from './presets/preset-search.ts';

const STEPS = ['Reach', 'CORS', 'Search', 'Facts', 'Mapping'] as const;
const NAMES_SHOWN = 4;

export interface PresetCheckStep {
  readonly step: (typeof STEPS)[number];
  readonly outcome: 'passed' | 'warning' | 'failed' | 'skipped';
  readonly text: string;
}
type Verdict = Omit<PresetCheckStep, 'step'>;

const passed = (text: string): Verdict => ({ outcome: 'passed', text });
const warning = (text: string): Verdict => ({ outcome: 'warning', text });
const failed = (cause: unknown): Verdict => ({ outcome: 'failed', text: describeError(cause) });
const skipped = (text: string): Verdict => ({ outcome: 'skipped', text });

function detourIn(visits: readonly HostVisit[]): string | undefined {
  const { host, detour } = visits.find((visit) => visit.detour) ?? {};
  const way = detour === 'relay' ? 'the launcher’s relay' : 'your CORS proxy';
  return detour && `This page cannot read ${host} directly. It works through ${way}, and will not without it.`;
}

/** The verdicts on reach and CORS, up to the one that failed. */
function connectionVerdicts(visits: readonly HostVisit[], error: unknown): Verdict[] {
  if (hasCode(error, 'cors', 'relay')) {
    const refusal = hasCode(error, 'relay') ? 'The host sends no CORS header that lets this page read it. ' : '';
    return [passed('The host answers.'), failed(refusal + describeError(error))];
  }
  if (visits.length === 0) {
    const isOutOfReach = hasCode(error, 'offline', 'unreachable', 'timeout', 'mixed-content', 'bad-address');
    return isOutOfReach ? [failed(error)] : [skipped('No reply was read.'), skipped('No reply was read.')];
  }
  const detour = detourIn(visits);
  return [passed(`${visits[0].host} answers.`), detour ? warning(detour) : passed('This page may read its replies.')];
}

function mappingVerdict(preset: Preset, { iri, all, mapped, notice }: Omit<HitFacts, 'whole'>): Verdict {
  const own = (quads: readonly Quad[]): Quad[] => quads.filter(({ subject }) => subject.value === iri);
  const listed = (iris: readonly string[]): string => {
    const names = [...new Set(iris)].map(
      (one) => shrinkIri(one, { ...WELL_KNOWN_PREFIXES, ...preset.prefixes }) ?? one,
    );
    return names.slice(0, NAMES_SHOWN).join(', ') + (names.length > NAMES_SHOWN ? ' and more' : '');
  };
  const facts = own(mapped).filter(({ predicate }) => predicate.value !== RDF_TYPE);
  const rules = rulesOf(preset);
  const texts = own(all).filter(({ object }) => object.termType === 'Literal');
  const has =
    texts.length > 0 ? ` The record has text under ${listed(texts.map(({ predicate }) => predicate.value))}.` : '';
  if (facts.length === 0 && rules.length > 0) return failed(`No rule fits this record.${has}`);
  if (rules.some(({ to }) => LABEL_PREDICATES.includes(to)) && !facts.some(isLabel)) {
    return failed(`The rules find no name for this record.${has}`);
  }
  const unused = rules.map(({ to }) => to).filter((to) => !own(mapped).some(({ predicate }) => predicate.value === to));
  const made = `It makes ${plural(mapped.length, 'triple')}${unused.length > 0 ? `, with nothing for ${listed(unused)}` : ''}.`;
  return notice ? warning(`${made} ${notice}`) : passed(made);
}

async function factsOf(listed: ListedPreset, hit: Hit, context: FetchContext): Promise<Omit<HitFacts, 'whole'>> {
  if (!isOffline(listed.preset)) return fetchHit(listed, hit, context);
  const { extents } = await libraryOffer(hit.iri, context, listed.preset);
  const mapped = extents.get('mapped') ?? [];
  return { iri: hit.iri, mapped, all: extents.get('all') ?? mapped };
}

/** The verdicts in the order of the steps, ending at the first that fails. */
async function verdictsOn(listed: ListedPreset, keywords: string, context: FetchContext): Promise<Verdict[]> {
  const visits = watchVisits(context.signal);
  const local = skipped('Not needed for the offline library.');
  const connection = (error?: unknown): Verdict[] =>
    isOffline(listed.preset) ? [local, local] : connectionVerdicts(visits, error);

  const [found] = await Promise.allSettled([searchService(listed, { keywords, page: 1 }, context)]);
  context.signal.throwIfAborted();
  if (found.status === 'rejected') {
    const before = connection(found.reason);
    return before.some(({ outcome }) => outcome === 'failed') ? before : [...before, failed(found.reason)];
  }
  const { hits, total = hits.length } = found.value;
  if (hits.length === 0) {
    return [...connection(), failed(`Nothing was found for “${keywords}”. Try other words, or check the filters.`)];
  }
  const verdicts = [
    ...connection(),
    passed(`“${keywords}” finds ${plural(total, 'result')}, starting with “${hits[0].label}”.`),
  ];

  const searches = visits.length;
  const [facts] = await Promise.allSettled([factsOf(listed, hits[0], context)]);
  context.signal.throwIfAborted();
  if (facts.status === 'rejected') return [...verdicts, failed(facts.reason)];
  const came = `${plural(facts.value.all.length, 'triple')} came for ${facts.value.iri}.`;
  const detour = detourIn(visits.slice(searches));
  return [
    ...verdicts,
    detour ? warning(`${came} ${detour}`) : passed(came),
    mappingVerdict(listed.preset, facts.value),
  ];
}

/** Tries a preset with those words, or else with its example, and reports on each step. */
export async function checkPreset(
  listed: ListedPreset,
  words: string,
  context: FetchContext,
): Promise<PresetCheckStep[]> {
  const keywords = words.trim() || listed.preset.example;
  if (!keywords) {
    throw new Problem('This preset has no example to search for.', { hint: 'Type words that it should find.' });
  }
  const signal = AbortSignal.any([context.signal]);
  const verdicts = await verdictsOn(listed, keywords, { ...context, signal, bypassCache: true });
  return STEPS.map((step, at) => ({ step, ...(verdicts[at] ?? skipped('Not tried.')) }));
}
