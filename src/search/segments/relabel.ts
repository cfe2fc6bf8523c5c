import type { TermId } from '../../document/term-id.ts';
import { sum } from '../../profile/statistics.ts';
import type { Slicer } from '../../task/slicer.ts';
import { textOfKey } from '../analysis/values.ts';
import { wordsOf } from '../analysis/words.ts';
import { IntList } from '../postings/int-list.ts';
import { END } from '../postings/postings-cursor.ts';
import { PostingsWriter } from '../postings/postings-writer.ts';
import { AnalysedTerms, PAIRS, SIZE } from './analysed-terms.ts';
import type { Corpus } from './corpus.ts';
import type { IndexEdits } from './edit-log.ts';
import { iriToken, type LexiconToken, NO_TOKEN } from './lexicon.ts';
import { storeRows } from './row-source.ts';
import { LABEL_SPAN, type Segment } from './segment.ts';

// A link or a predicate is found by the labels of its IRI, so a new label alters every node that holds that IRI. The
// IRI's own postings tell which nodes those are, and all of them get the same words at the same positions. So where they
// are many, the postings of the labels' words are written again, and no entity has to be read.

/** About how many postings can be written again in the time that it takes to index one entity. */
const ENTITY_COST = 100;
/** With more labels than this changed at once, indexing an entity again serves several of them. */
const MOST_IRIS = 50;

/** Nodes, counted over a whole segment and ascending, each with its entity. */
interface Places {
  readonly docs: IntList;
  readonly nodes: IntList;
}

/** Visits each occurrence of the token in a live entity. */
function eachOccurrence(
  segment: Segment,
  token: LexiconToken,
  visit: (doc: number, node: number, position: number) => void,
): void {
  const cursor = segment.open(token);
  if (!cursor) return;
  const { nodeStarts } = segment.data;
  for (let doc = cursor.nextDoc(); doc !== END; doc = cursor.nextDoc()) {
    if (segment.deleted[doc] === 1) continue;
    const { starts, nodes, positions } = cursor.positioned();
    for (let at = starts[cursor.slot]; at < starts[cursor.slot + 1]; at++) {
      visit(doc, nodeStarts[doc] + nodes.data[at], positions.data[at]);
    }
  }
}

/** For each word of the IRI's labels, present or edited, where it now stands in a node that holds the IRI. */
function wordsAround(corpus: Corpus, iri: TermId, edited: Iterable<TermId>): Map<LexiconToken, number[]> {
  const source = storeRows(corpus.graph, corpus.kinds);
  const terms = new AnalysedTerms(corpus, source);
  const entry = terms.entryOf(iri);
  const words = new Map<LexiconToken, number[]>();
  for (const label of [...edited, ...source.labelsOf(iri)]) {
    for (const word of wordsOf(textOfKey(corpus.graph.terms.key(label)))) words.set(corpus.lexicon.word.find(word), []);
  }
  words.delete(NO_TOKEN);
  const { data } = terms.pool;
  for (let pair = entry + PAIRS; pair < entry + PAIRS + data[entry + SIZE]; pair += 2) {
    words.get(terms.tokens.data[data[pair]])?.push(data[pair + 1]);
  }
  return words;
}

class WordRewriter {
  private readonly writer = new PostingsWriter();
  private readonly pairs = new IntList();
  private readonly docOfNode = new IntList();

  /** Makes the word stand at just these positions in those places, and leaves it as it is everywhere else. */
  rewrite(segment: Segment, places: Places, word: LexiconToken, positions: readonly number[]): void {
    const { pairs, writer } = this;
    const { nodeStarts, spans } = segment.data;
    this.docOfNode.reserve(spans.length);
    const docOfNode = this.docOfNode.data;
    let entities = 0;
    let lastDoc = -1;
    let next = 0;
    const put = (doc: number, node: number, position: number): void => {
      if (doc !== lastDoc) entities++;
      lastDoc = doc;
      docOfNode[node] = doc;
      pairs.push(node);
      pairs.push((position << 1) | (spans[node] === LABEL_SPAN ? 1 : 0));
    };
    // An entity's length counts the words of its values. A predicate differs from an IRI value in having children.
    const grow = (doc: number, node: number, words: number): void => {
      if (spans[node] === 1) segment.grow(doc, words);
    };
    const fillUpTo = (last: number): void => {
      for (; next < places.nodes.length && places.nodes.data[next] <= last; next++) {
        const doc = places.docs.data[next];
        const node = places.nodes.data[next];
        for (const position of positions) put(doc, node, position);
        grow(doc, node, positions.length);
      }
    };
    pairs.length = 0;
    eachOccurrence(segment, word, (doc, node, position) => {
      fillUpTo(node);
      if (next > 0 && places.nodes.data[next - 1] === node) grow(doc, node, -1);
      else put(doc, node, position);
    });
    fillUpTo(spans.length);
    writer.out.length = 0;
    if (entities > 0) writer.write({ pairs: pairs.data, docOfNode, nodeStarts }, 0, pairs.length, entities);
    segment.replacePostings(word, entities > 0 ? writer.out.finish() : undefined);
  }
}

/**
 * Brings the segments up to date with the edited labels. Where it is quicker to index the entities that hold an IRI again,
 * it adds them to `stale` instead.
 */
export async function relabel(
  corpus: Corpus,
  segments: readonly Segment[],
  { relabelled, stale }: IndexEdits,
  slicer: Slicer,
): Promise<void> {
  const rewriter = new WordRewriter();
  for (const [iri, edited] of relabelled) {
    let words: Map<LexiconToken, number[]> | undefined;
    for (const segment of segments) {
      const holders = segment.count(iriToken(iri));
      if (holders === 0) continue;
      const places = { docs: new IntList(), nodes: new IntList() };
      eachOccurrence(segment, iriToken(iri), (doc, node) => {
        places.docs.push(doc);
        places.nodes.push(node);
      });
      if (relabelled.size <= MOST_IRIS) words ??= wordsAround(corpus, iri, edited);
      if (words && sum(Array.from(words.keys(), (word) => segment.count(word))) <= holders * ENTITY_COST) {
        for (const [word, positions] of words) {
          rewriter.rewrite(segment, places, word, positions);
          if (slicer.due) await slicer.pause();
        }
      } else {
        for (let at = 0; at < places.docs.length; at++) stale.add(segment.data.subjects[places.docs.data[at]]);
      }
    }
    if (slicer.due) await slicer.pause();
  }
}
