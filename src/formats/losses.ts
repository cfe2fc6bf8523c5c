import { termText } from '../rdf/term-text.ts';
import { factory, type Quad, quadKey, quadOf, type Term, writtenLanguage } from '../rdf/terms.ts';
import { Problem } from '../task/problem.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { FORMATS, isTurtleFamily, type WrittenFormat } from './format.ts';
import { isOddProperty, isXmlText, splitForXml } from './rdfxml/xml-text.ts';
import { oddTermIn, withTurtleEscapes, withValidTerms } from './valid-terms.ts';

export type LossKind = 'graph' | 'triple-term' | 'direction' | 'predicate' | 'character' | 'iri' | 'language';

export interface Loss {
  readonly kind: LossKind;
  /** What the format cannot hold. */
  readonly what: string;
  /** What a lossy write does about it. */
  readonly outcome: string;
  /** Of triples. */
  readonly count: number;
  /** The first term concerned, as N-Triples. */
  readonly example: string;
}

export const LOSSES: Readonly<Record<LossKind, Pick<Loss, 'what' | 'outcome'>>> = {
  graph: { what: 'named graphs', outcome: 'merged into one graph' },
  'triple-term': { what: 'triple terms', outcome: 'left out' },
  direction: { what: 'text directions', outcome: 'written without their direction' },
  predicate: { what: 'predicates that cannot be XML element names', outcome: 'left out' },
  character: { what: 'control characters', outcome: 'left out' },
  iri: { what: 'IRIs that are not valid', outcome: 'written with escapes, such as %20 for a space' },
  language: { what: 'language tags that are not valid', outcome: 'written with the valid part of the tag' },
};

export interface FitOptions {
  /** Counts an odd term as a loss. Otherwise it is written so that our own readers take it. */
  readonly barsOddTerms?: boolean;
}

/** No format holds these any better. */
const isOddLoss = (kind: LossKind): boolean => kind === 'iri' || kind === 'language';

type OnLoss = (kind: LossKind, term: Term) => void;

function fitsXml({ subject, predicate, object }: Quad, isName: (iri: string) => boolean, onLoss: OnLoss): boolean {
  if (!isName(predicate.value)) {
    onLoss('predicate', predicate);
    return false;
  }
  if (object.termType === 'Quad') return fitsXml(object as Quad, isName, onLoss);
  const unfit = [subject, object].find(({ value }) => !isXmlText(value));
  if (unfit) onLoss('character', unfit);
  return !unfit;
}

/** Gives each quad as the format can hold it, or undefined to leave it out. `onLoss` hears of every difference. */
export function fitter(
  format: WrittenFormat,
  onLoss: OnLoss,
  { barsOddTerms }: FitOptions = {},
): (quad: Quad) => Quad | undefined {
  const { holdsGraphs } = FORMATS[format];
  const isJson = format === 'jsonld' || format === 'rdfjson';
  const xmlNames = new Map<string, boolean>();
  const isXmlName = (iri: string): boolean => {
    if (!xmlNames.has(iri)) xmlNames.set(iri, !!splitForXml(iri) || (!barsOddTerms && isOddProperty(iri)));
    return xmlNames.get(iri) === true;
  };
  const needsEscapes = isTurtleFamily(format);
  return (given) => {
    const odd = barsOddTerms || needsEscapes ? oddTermIn(given) : undefined;
    if (odd && barsOddTerms) onLoss(odd.termType === 'Literal' ? 'language' : 'iri', odd);
    const quad = odd ? (barsOddTerms ? withValidTerms : withTurtleEscapes)(given) : given;
    const { subject, predicate, graph } = quad;
    let { object } = quad;
    if (isJson && object.termType === 'Quad') return void onLoss('triple-term', object);
    if (format === 'rdfxml' && !fitsXml(quad, isXmlName, onLoss)) return undefined;
    if (format === 'rdfjson' && object.termType === 'Literal' && object.direction) {
      onLoss('direction', object);
      object = factory.literal(object.value, writtenLanguage(object));
    }
    const losesGraph = !holdsGraphs && graph.termType !== 'DefaultGraph';
    if (losesGraph) onLoss('graph', graph);
    return losesGraph || object !== quad.object ? quadOf(subject, predicate, object) : quad;
  };
}

/** Like `fitter`, but any loss is a `Problem` with the code 'cannot-hold'. */
export function strictFitter(format: WrittenFormat, options?: FitOptions): (quad: Quad) => Quad | undefined {
  const refuse: OnLoss = (kind, term) => {
    const hint = isOddLoss(kind)
      ? `Mend ${termText(term).slice(0, 200)} and any like it.`
      : 'Export it as TriG, which holds everything.';
    throw new Problem(`${FORMATS[format].label} cannot hold ${LOSSES[kind].what}.`, { code: 'cannot-hold', hint });
  };
  return fitter(format, refuse, options);
}

/** Like `fitter`, accepting the losses. Merged graphs may repeat a triple, which is then given once. */
export function lossyFitter(format: WrittenFormat, options?: FitOptions): (quad: Quad) => Quad | undefined {
  const fit = fitter(format, () => undefined, options);
  if (FORMATS[format].holdsGraphs) return fit;
  const seen = new Set<string>();
  return (quad) => {
    const fitted = fit(quad);
    const { size } = seen;
    return fitted && seen.add(quadKey(fitted)).size > size ? fitted : undefined;
  };
}

/** What the format cannot hold of these quads; empty when it holds everything. */
export async function findLosses(
  quads: Iterable<Quad>,
  format: WrittenFormat,
  options: TaskOptions & FitOptions = {},
): Promise<Loss[]> {
  const losses = new Map<LossKind, Loss & { count: number }>();
  const note: OnLoss = (kind, term) => {
    const loss = losses.get(kind) ?? { kind, ...LOSSES[kind], count: 0, example: termText(term).slice(0, 200) };
    loss.count++;
    losses.set(kind, loss);
  };
  const fit = fitter(format, note, options);
  const slicer = new Slicer(options.signal);
  let done = 0;
  for (const quad of quads) {
    fit(quad);
    if (++done % 1024 === 0 && slicer.due) await slicer.pause();
  }
  return [...losses.values()];
}
