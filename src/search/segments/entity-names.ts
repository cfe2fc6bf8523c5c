import { punctuationHash } from '../analysis/names.ts';
import { textOfKey } from '../analysis/values.ts';
import { IntList } from '../postings/int-list.ts';
import { type AnalysedTerms, PAIRS, SIZE } from './analysed-terms.ts';
import type { Corpus } from './corpus.ts';
import { ALIAS, type EntityTree, LABEL } from './entity-tree.ts';
import { isWordToken } from './lexicon.ts';

/** The fields of a name in `records`. Its words' tokens follow from `NAME_WORDS` on. */
export const NAME_SIZE = 0;
export const NAME_IS_LABEL = 1;
export const NAME_PUNCTUATION = 2;
export const NAME_WORDS = 3;

/** The words of each entity's labels and other names, by which ranking tells how well a query names it. */
export interface EntityNames {
  /** By doc, where its names begin in `records`. */
  readonly starts: Int32Array;
  readonly records: Int32Array;
}

export class EntityNamesBuilder {
  private readonly starts = new IntList();
  private readonly records = new IntList();

  constructor(
    private readonly corpus: Corpus,
    private readonly terms: AnalysedTerms,
  ) {
    this.starts.push(0);
  }

  /** An entity with no label goes by the local name of its IRI. */
  add(tree: EntityTree, rootEntry: number): void {
    let hasLabel = false;
    for (let node = 1; node < tree.terms.length; node++) {
      const role = tree.roles.data[node];
      if (role !== LABEL && role !== ALIAS) continue;
      const term = tree.terms.data[node];
      const punctuation = punctuationHash(textOfKey(this.corpus.graph.terms.key(term)));
      this.addNames(this.terms.entryOf(term), role === LABEL, punctuation);
      hasLabel ||= role === LABEL;
    }
    if (!hasLabel) this.addNames(rootEntry, false, 0);
    this.starts.push(this.records.length);
  }

  /** Leaves the builder empty. */
  finish(): EntityNames {
    const names = { starts: this.starts.toArray(), records: this.records.toArray() };
    this.starts.length = 1;
    this.records.length = 0;
    return names;
  }

  /** A gap in the positions begins another name, as between `birthPlace` and `birth Place`. */
  private addNames(entry: number, isLabel: boolean, punctuation: number): void {
    const { records } = this;
    const { data } = this.terms.pool;
    let name = 0;
    for (let pair = entry + PAIRS, next = -1; pair < entry + PAIRS + data[entry + SIZE]; pair += 2) {
      const token = this.terms.tokens.data[data[pair]];
      if (!isWordToken(token)) continue;
      if (data[pair + 1] !== next) {
        name = records.length;
        records.push(0);
        records.push(isLabel ? 1 : 0);
        records.push(punctuation);
      }
      next = data[pair + 1] + 1;
      records.push(token);
      records.data[name + NAME_SIZE]++;
    }
  }
}
