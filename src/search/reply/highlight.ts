import { eachWord, splitHumps } from '../analysis/words.ts';
import { ANYWHERE, type Matcher } from '../match/matcher.ts';
import type { Query } from '../query/query.ts';
import type { Highlighted } from '../request.ts';
import type { Lexicon, LexiconToken } from '../segments/lexicon.ts';

type Mark = readonly [start: number, end: number];

const EXCERPT_LENGTH = 180;
const LEAD_IN = 45;

/** By node, the leaves of the query that made the entity match there. The matcher stands on that entity. */
export function evidenceOf(matcher: Matcher, nodeCount: number): Map<number, Query[]> {
  const evidence = new Map<number, Query[]>();
  const note = (node: number, { query }: Matcher): unknown =>
    evidence.set(node, [...(evidence.get(node) ?? []), query]);
  const visit = (clause: Matcher, node: number): void => {
    const parts = clause.parts(node);
    for (const part of parts) visit(...part);
    const { kind } = clause.query;
    if (parts.length > 0) return;
    if (node !== ANYWHERE) {
      if (kind !== 'twig') note(node, clause);
    } else if (kind === 'term' || kind === 'phrase' || kind === 'set') {
      for (let each = 0; each < nodeCount; each++) if (clause.match(each)) note(each, clause);
    }
  };
  visit(matcher, ANYWHERE);
  return evidence;
}

interface Word {
  readonly token: LexiconToken;
  readonly mark: Mark;
}

/** Marks in a text what the leaves of a query matched. */
export class Highlighter {
  private readonly sets = new Map<Query, Set<LexiconToken>>();

  constructor(private readonly lexicon: Lexicon) {}

  /** In a name, the parts of `birthPlace` are words too. */
  marks(text: string, leaves: readonly Query[], isName = false): Mark[] {
    if (leaves.length === 0) return [];
    const readings = [this.wordsOf(text)];
    if (isName) readings.push(this.partsOf(text));
    const marks = readings.flatMap((words) => leaves.flatMap((leaf) => this.marksOf(leaf, words)));
    const merged: [number, number][] = [];
    for (const [start, end] of marks.sort((a, b) => a[0] - b[0])) {
      const last = merged.at(-1);
      if (last && start <= last[1]) last[1] = Math.max(last[1], end);
      else merged.push([start, end]);
    }
    return merged;
  }

  private marksOf(leaf: Query, words: readonly Word[]): Mark[] {
    if (leaf.kind === 'phrase' && leaf.slop === 0) {
      const { tokens } = leaf;
      return words.flatMap(({ mark }, first): Mark[] =>
        tokens.every((token, index) => words[first + index]?.token === token)
          ? [[mark[0], words[first + tokens.length - 1].mark[1]]]
          : [],
      );
    }
    const wanted =
      this.sets.get(leaf) ?? new Set(leaf.kind === 'term' ? [leaf.token] : 'tokens' in leaf ? leaf.tokens : []);
    this.sets.set(leaf, wanted);
    return words.filter(({ token }) => wanted.has(token)).map(({ mark }) => mark);
  }

  private wordsOf(text: string, offset = 0): Word[] {
    const words: Word[] = [];
    eachWord(text, (word, start, end) => {
      words.push({ token: this.lexicon.word.find(word), mark: [offset + start, offset + end] });
    });
    return words;
  }

  private partsOf(name: string): Word[] {
    let offset = 0;
    return splitHumps(name)
      .split(' ')
      .flatMap((part) => {
        const start = name.indexOf(part, offset);
        offset = start + part.length;
        return this.wordsOf(part, start);
      });
  }
}

/** Moves a cut back to the start of a word, or at least of a character. */
function cutBefore(text: string, at: number): number {
  const space = text.lastIndexOf(' ', at);
  if (space >= 0 && at - space < 20) return space + 1;
  return (text.charCodeAt(at) & 0xfc00) === 0xdc00 ? at - 1 : at;
}

/** A long text cut down to the stretch around its first mark. */
export function excerpt({ text, marks }: Highlighted): Highlighted {
  if (text.length <= EXCERPT_LENGTH) return { text, marks };
  const first = marks[0]?.[0] ?? 0;
  const from = first < LEAD_IN * 2 ? 0 : cutBefore(text, first - LEAD_IN);
  const to = from + EXCERPT_LENGTH >= text.length ? text.length : cutBefore(text, from + EXCERPT_LENGTH);
  const shift = from === 0 ? 0 : 1 - from;
  const kept = `${from === 0 ? '' : '…'}${text.slice(from, to).trimEnd()}`;
  return {
    text: to === text.length ? kept : `${kept}…`,
    marks: marks
      .filter(([start]) => start < to)
      .map(([start, end]) => [start + shift, Math.min(end + shift, kept.length)]),
  };
}
