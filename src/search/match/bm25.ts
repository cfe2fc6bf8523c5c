import type { Explanation } from '../../profile/profile.ts';
import { LABEL_WEIGHT } from '../postings/postings-writer.ts';

const K1 = 1.2;
const B = 0.75;

export interface CollectionStats {
  readonly entities: number;
  readonly meanLength: number;
}

export const fact = (value: number, description: string, ...details: Explanation[]): Explanation => ({
  value,
  description,
  details,
});

const idf = (matching: number, entities: number): number =>
  Math.log(1 + (entities - matching + 0.5) / (matching + 0.5));

/** BM25 for one word, or for one phrase, whose rarity is the sum of its words'. */
export class Bm25 {
  /** No frequency reaches this score. */
  readonly ceiling: number;
  private readonly perWord: number;

  /** `counts` has, for each word, how many entities hold it. */
  constructor(
    private readonly stats: CollectionStats,
    private readonly counts: readonly number[],
    private readonly boost: number,
  ) {
    let rarity = 0;
    for (const count of counts) rarity += idf(count, stats.entities);
    this.ceiling = boost * (K1 + 1) * rarity;
    this.perWord = (K1 * B) / stats.meanLength;
  }

  score(frequency: number, length: number): number {
    return this.ceiling * this.saturation(frequency, length);
  }

  explain(what: string, frequency: number, length: number): Explanation {
    const { entities, meanLength } = this.stats;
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
      this.score(frequency, length),
      `${what}, product of:`,
      fact(this.boost * (K1 + 1), this.boost === 1 ? 'boost, k1 + 1' : `boost, (k1 + 1) × ${this.boost}`),
      rarities.length === 1 ? rarities[0] : fact(rarity, 'idf, sum of:', ...rarities),
      fact(
        this.saturation(frequency, length),
        'tf, computed as freq / (freq + k1 × (1 - b + b × dl / avgdl)) from:',
        fact(frequency, `freq, occurrences, each in a label counting ${LABEL_WEIGHT}`),
        fact(K1, 'k1, term saturation'),
        fact(B, 'b, length normalisation'),
        fact(length, 'dl, words in the values of this entity'),
        fact(meanLength, 'avgdl, their mean over all entities'),
      ),
    );
  }

  private saturation(frequency: number, length: number): number {
    return frequency / (frequency + K1 * (1 - B) + this.perWord * length);
  }
}
