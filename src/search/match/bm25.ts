import type { Explanation } from '../../profile/profile.ts';
import { sum } from '../../profile/statistics.ts';
import type { SegmentData } from '../segments/segment.ts';

const K1 = 1.2;
const B = 0.75;
/** An occurrence in one of the entity's own labels counts this many times. */
const LABEL_WEIGHT = 3;

export interface CollectionStats {
  readonly entities: number;
  /** The words in an entity's values, labels aside. */
  readonly meanLength: number;
  readonly meanLabelLength: number;
}

export const fact = (value: number, description: string, ...details: Explanation[]): Explanation => ({
  value,
  description,
  details,
});

const idf = (matching: number, entities: number): number =>
  Math.log(1 + (entities - matching + 0.5) / (matching + 0.5));

const norm = (length: number, mean: number): number => 1 - B + (B * length) / mean;

/** The mean, so that a label in twenty languages is not taken for a long one. */
const labelLength = ({ labelLengths, labelCounts }: SegmentData, doc: number): number =>
  labelLengths[doc] / labelCounts[doc];

/**
 * BM25F for one word, or for one phrase, whose rarity is the sum of its words'. An entity has two fields, its labels and
 * the rest. Each is normalised by its own length, so a long description does not dilute a match in a label.
 */
export class Bm25 {
  /** No frequency reaches this score. */
  readonly ceiling: number;

  /** `counts` has, for each word, how many entities hold it. */
  constructor(
    private readonly stats: CollectionStats,
    private readonly counts: readonly number[],
    private readonly boost: number,
  ) {
    let rarity = 0;
    for (const count of counts) rarity += idf(count, stats.entities);
    this.ceiling = boost * (K1 + 1) * rarity;
  }

  score(inLabels: number, elsewhere: number, data: SegmentData, doc: number): number {
    return this.ceiling * this.saturation(inLabels, elsewhere, data, doc);
  }

  explain(what: string, inLabels: number, elsewhere: number, data: SegmentData, doc: number): Explanation {
    const { entities } = this.stats;
    const rarities = this.counts.map((count) =>
      fact(
        idf(count, entities),
        'idf, computed as log(1 + (N - n + 0.5) / (n + 0.5)) from:',
        fact(count, 'n, entities that have the term'),
        fact(entities, 'N, all entities'),
      ),
    );
    const rarity = rarities.reduce((sum, { value }) => sum + value, 0);
    return fact(
      this.score(inLabels, elsewhere, data, doc),
      `${what}, product of:`,
      fact(this.boost * (K1 + 1), this.boost === 1 ? 'boost, k1 + 1' : `boost, (k1 + 1) × ${this.boost}`),
      rarities.length === 1 ? rarities[0] : fact(rarity, 'idf, sum of:', ...rarities),
      this.explainSaturation(inLabels, elsewhere, data, doc),
    );
  }

  private saturation(inLabels: number, elsewhere: number, data: SegmentData, doc: number): number {
    let frequency = elsewhere / norm(data.lengths[doc], this.stats.meanLength);
    if (inLabels > 0) frequency += (LABEL_WEIGHT * inLabels) / norm(labelLength(data, doc), this.stats.meanLabelLength);
    return frequency / (frequency + K1);
  }

  private explainSaturation(inLabels: number, elsewhere: number, data: SegmentData, doc: number): Explanation {
    const { meanLength, meanLabelLength } = this.stats;
    const tf = this.saturation(inLabels, elsewhere, data, doc);
    const k1 = fact(K1, 'k1, term saturation');
    const b = fact(B, 'b, length normalisation');
    const freq = fact(elsewhere, 'freq, occurrences outside its labels');
    const dl = fact(data.lengths[doc], 'dl, words in the values of this entity, labels aside');
    const avgdl = fact(meanLength, 'avgdl, their mean over all entities');
    if (inLabels === 0) {
      return fact(tf, 'tf, computed as freq / (freq + k1 × (1 - b + b × dl / avgdl)) from:', freq, k1, b, dl, avgdl);
    }
    const length = labelLength(data, doc);
    const fields = [
      fact(
        (LABEL_WEIGHT * inLabels) / norm(length, meanLabelLength),
        'in labels, computed as w × freq / (1 - b + b × dl / avgdl) from:',
        fact(LABEL_WEIGHT, 'w, the weight of a label'),
        fact(inLabels, 'freq, occurrences in its labels'),
        b,
        fact(length, 'dl, words in a label of this entity'),
        fact(meanLabelLength, 'avgdl, their mean over all labels'),
      ),
    ];
    if (elsewhere > 0) {
      const how = 'elsewhere, computed as freq / (1 - b + b × dl / avgdl) from:';
      fields.push(fact(elsewhere / norm(dl.value, meanLength), how, freq, b, dl, avgdl));
    }
    const f = fact(sum(fields.map(({ value }) => value)), 'f, sum of:', ...fields);
    return fact(tf, 'tf, computed as f / (f + k1) from:', f, k1);
  }
}
