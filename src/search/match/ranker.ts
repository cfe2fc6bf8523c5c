import type { Explanation } from '../../profile/profile.ts';
import { plural } from '../../text/plural.ts';
import { NAME_FIT, tierOf } from '../name-fit.ts';
import type { SearchRun } from '../run.ts';
import type { Segment } from '../segments/segment.ts';
import { fact } from './bm25.ts';
import { MOST_CLOSENESS } from './name-pattern.ts';

/** Links count for much when the query is in the entity's name. A famous entity that only mentions it gains little. */
const LINK_WEIGHT_IF_NAMED = 0.5;
const LINK_WEIGHT = 0.03;
/** No entity has this many links, so no sum of factors reaches this. */
const MOST_FACTOR = Math.ceil(1 + MOST_CLOSENESS + LINK_WEIGHT_IF_NAMED * Math.log(1e8));

const NAMED: Readonly<Record<number, string>> = {
  [NAME_FIT.alias]: 'The query is one of its other names',
  [NAME_FIT.reordered]: 'The query has the words of its label',
  [NAME_FIT.label]: 'The query is its whole label',
  [NAME_FIT.written]: 'The query is its whole label, punctuation and all',
};

/** Makes an entity's score of that of its words: `words × (1 + name + links)`, and a lift when the query is its name. */
export class Ranker {
  /** Of the entity last scored: one of `NAME_FIT`. */
  fit: number = NAME_FIT.none;
  private readonly namesakesTie: boolean;

  constructor(private readonly run: SearchRun) {
    this.namesakesTie = run.index.options.namesakesTie === true;
  }

  score(segment: Segment, doc: number, words: number): number {
    const { request, index, execution } = this.run;
    const subject = segment.data.subjects[doc];
    const fit = request.name.fit(segment, doc);
    this.fit = subject === request.subject ? NAME_FIT.written : fit;
    const links = index.corpus.links.to(subject);
    const factor = 1 + request.name.closeness + (links === 0 ? 0 : this.linkWeight * Math.log1p(links));
    const tier = tierOf(this.fit);
    if (tier === 0) return words * factor;
    return (this.namesakesTie ? execution.ceiling : words) * factor + tier * MOST_FACTOR * execution.ceiling;
  }

  /** `words` explains the score of the entity's words. */
  explain(segment: Segment, doc: number, words: Explanation): Explanation {
    const { request, index } = this.run;
    const score = this.score(segment, doc, words.value);
    const links = index.corpus.links.to(segment.data.subjects[doc]);
    const own = fact(words.value, 'the score of its words');
    const times = (what: string, ...factors: Explanation[]): Explanation =>
      fact(
        factors.reduce((product, { value }) => product * value, own.value),
        `${what}, product of:`,
        own,
        ...factors,
      );
    const { closeness } = request.name;
    const gains = [
      times('The query is in its name', fact(closeness, 'closeness, more for a shorter name and the same spelling')),
      times(
        `${plural(links, 'link')} to it`,
        fact(this.linkWeight, `the weight of links when the query is ${this.fit ? '' : 'not '}in its name`),
        fact(Math.log1p(links), `log(1 + ${links})`),
      ),
    ].filter(({ value }) => value > 0);
    if (tierOf(this.fit) > 0) {
      const lift = gains.reduce((rest, { value }) => rest - value, score - own.value);
      const why = segment.data.subjects[doc] === request.subject ? 'The query is its IRI' : NAMED[this.fit];
      gains.push(fact(lift, `${why}, which lifts it above the results that it names less exactly`));
    }
    return gains.length === 0 ? words : fact(score, 'sum of:', words, ...gains);
  }

  private get linkWeight(): number {
    return this.fit === NAME_FIT.none ? LINK_WEIGHT : LINK_WEIGHT_IF_NAMED;
  }
}
