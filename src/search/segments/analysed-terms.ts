import type { TermId } from '../../document/term-id.ts';
import { nameTexts, tripleTexts } from '../analysis/names.ts';
import { datatypeOfKey, textOfKey, valuesOfKey } from '../analysis/values.ts';
import { LIMITS } from '../limits.ts';
import { IntList } from '../postings/int-list.ts';
import { ABSENT, IntMap } from '../postings/int-map.ts';
import type { Corpus } from './corpus.ts';
import { hashWord, iriToken, kindOfToken, type LexiconToken, numberOfToken, TOKEN_KINDS } from './lexicon.ts';
import type { RowSource } from './row-source.ts';

/** The fields of an entry in `pool`. From `PAIRS` up to `PAIRS + SIZE` come its (slot, position) pairs. */
export const SIZE = 0;
export const WORDS = 1;
export const USES = 2;
export const PAIRS = 3;

/** Keeps any phrase from spanning two texts of one value, such as an IRI's local name and its label. */
const TEXT_GAP = LIMITS.slop + 2;

/** The tokens of the terms in one segment. Each term is analysed once, however many rows hold it. */
export class AnalysedTerms {
  readonly pool = new IntList();
  /** By slot. A slot numbers a token within this segment, so that a small segment needs only small arrays. */
  readonly tokens = new IntList();

  /** One for each kind of token. */
  private readonly slots = Array.from({ length: TOKEN_KINDS }, () => new IntMap());
  private readonly entries = new IntMap();
  private position = 0;
  private words = 0;
  private hash = 0;

  constructor(
    private readonly corpus: Corpus,
    private readonly source: RowSource,
  ) {}

  clear(): void {
    this.pool.length = 0;
    this.tokens.length = 0;
    for (const slots of this.slots) slots.clear();
    this.entries.clear();
  }

  slotOf(token: LexiconToken): number {
    return this.slots[kindOfToken(token)].get(numberOfToken(token));
  }

  /** The entry of a predicate or a value. */
  entryOf(term: TermId): number {
    let entry = this.entries.get(term);
    if (entry === ABSENT) {
      entry = this.begin();
      this.addTerm(term);
      this.entries.set(term, this.end(entry));
    }
    return entry;
  }

  /** The entry of a root, which has only its local name: its labels are values of its own. */
  rootEntryOf(subject: TermId): number {
    const entry = this.begin();
    if (this.corpus.kinds.isIri(subject)) this.addTexts(nameTexts(this.corpus.graph.terms.key(subject)));
    return this.end(entry);
  }

  private addTerm(term: TermId): void {
    const { corpus } = this;
    const { kinds, lexicon, graph } = corpus;
    const key = graph.terms.key(term);
    if (kinds.isLiteral(term)) {
      const datatype = datatypeOfKey(key);
      if (datatype) this.add(lexicon.datatype.intern(datatype));
      for (const { kind, value } of valuesOfKey(key)) this.add(lexicon[kind].intern(value));
      this.addText(textOfKey(key));
    } else if (kinds.isIri(term)) {
      this.add(iriToken(term));
      this.addTexts([...nameTexts(key), ...corpus.labelsOf(term, this.source).slice(0, LIMITS.linkLabels)]);
    } else if (!kinds.isBlank(term)) {
      this.addTexts(tripleTexts(graph.terms.term(term)));
    }
  }

  /** A text with the same words as an earlier one is left out, so that `Herman_Melville` and its label count once. */
  private addTexts(texts: readonly string[]): void {
    const seen: number[] = [];
    for (const text of texts) {
      const { length } = this.pool;
      const { words, position } = this;
      this.hash = 0;
      this.addText(text);
      if (seen.includes(this.hash)) {
        this.pool.length = length;
        this.words = words;
        this.position = position;
      } else {
        seen.push(this.hash);
        this.position += TEXT_GAP;
      }
    }
  }

  private addText(text: string): void {
    this.corpus.lexicon.word.internAll(text, this.addWord);
  }

  private readonly addWord = (token: LexiconToken): void => {
    this.add(token);
    this.hash = hashWord(this.hash, token);
    this.position++;
    this.words++;
  };

  private add(token: LexiconToken): void {
    let slot = this.slotOf(token);
    if (slot === ABSENT) {
      slot = this.tokens.length;
      this.slots[kindOfToken(token)].set(numberOfToken(token), slot);
      this.tokens.push(token);
    }
    const { pool } = this;
    pool.reserve(pool.length + 2);
    pool.data[pool.length] = slot;
    pool.data[pool.length + 1] = this.position;
    pool.length += 2;
  }

  private begin(): number {
    this.position = 0;
    this.words = 0;
    for (let field = 0; field < PAIRS; field++) this.pool.push(0);
    return this.pool.length - PAIRS;
  }

  private end(entry: number): number {
    const { data, length } = this.pool;
    data[entry + SIZE] = length - entry - PAIRS;
    data[entry + WORDS] = this.words;
    return entry;
  }
}
