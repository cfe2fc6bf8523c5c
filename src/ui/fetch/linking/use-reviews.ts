import { useCallback, useMemo, useState } from 'react';
import { asHeading, type NameRanking, rankCandidates } from '../../../fetch/linking/ranking.ts';
import type { Client } from '../../../worker/client.ts';
import type { ShownCandidate, TextValue } from '../../../worker/fetch/text-values.ts';
import { useLookups } from './use-lookups.ts';

/** A resource to link to, a new local one, or the text as it is. */
export type LinkOutcome = ShownCandidate | 'local' | 'text';

export interface LinkSource {
  readonly id: string;
  readonly label: string;
  /** Where it would send the texts. An offline one has no host. */
  readonly host?: string;
  /** The predicates that it is asked about. */
  readonly serves: ReadonlySet<string>;
}

export interface Review {
  readonly value: TextValue;
  readonly ranking: NameRanking<ShownCandidate>;
  readonly outcome: LinkOutcome;
  readonly isWaiting: boolean;
  /** Whether any preset has been asked for it and has replied. */
  readonly isAnswered: boolean;
  /** Something bears its name, and neither we nor the user have decided. */
  readonly needsChoice: boolean;
}

export interface Reviewing {
  readonly reviews: readonly Review[];
  readonly failures: ReadonlyMap<string, string>;
  readonly decide: (key: string, outcome: LinkOutcome) => void;
  readonly searchAgain: (value: TextValue, words: string) => Promise<void>;
}

interface ReviewSettings {
  readonly isPaused: boolean;
  /** A text that nothing bears becomes a local resource. */
  readonly makesLocal: boolean;
}

const isSameList = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at]);

/** Each text with its candidates and its outcome. A review stays the same object until something about it changes. */
export function useReviews(
  worker: Client,
  values: readonly TextValue[],
  sources: readonly LinkSource[],
  { isPaused, makesLocal }: ReviewSettings,
): Reviewing {
  const [decisions, setDecisions] = useState<ReadonlyMap<string, LinkOutcome | undefined>>(new Map());
  const [otherWords, setOtherWords] = useState<ReadonlyMap<string, Pick<TextValue, 'text' | 'own'>>>(new Map());
  const [known] = useState(() => new WeakMap<TextValue, { inputs: unknown[]; review: Review }>());
  const wanted = useMemo(() => {
    // The user is waiting for a second search, so it goes first.
    const queue = [...values.filter(({ key }) => otherWords.has(key)), ...values];
    const textsFor = ({ serves }: LinkSource): string[] =>
      queue
        .filter(({ predicate }) => serves.has(predicate))
        .map(({ key, text, kind }) => asHeading(otherWords.get(key)?.text ?? text, kind));
    return new Map(isPaused ? [] : sources.map((source) => [source.id, textsFor(source)]));
  }, [values, sources, otherWords, isPaused]);
  const { hitsOf, failures } = useLookups(worker, wanted);

  const reviews = values.map((value): Review => {
    const { text, own: held } = otherWords.get(value.key) ?? value;
    const asked = sources.filter(({ serves }) => serves.has(value.predicate));
    const answers = asked.map(({ id }) => hitsOf(id, asHeading(text, value.kind)));
    const isWaiting = asked.some(({ id }, at) => !answers[at] && !failures.has(id));
    const decision = decisions.get(value.key);
    const inputs = [text, isWaiting, decision, makesLocal, ...answers];
    const before = known.get(value);
    if (before && isSameList(before.inputs, inputs)) return before.review;

    // A resource that was linked before is weighed among its namesakes, since this row may mean another of them.
    const lists = answers.filter((hits) => hits !== undefined);
    const own = held.filter(({ iri }) => !lists.some((hits) => hits.some((hit) => hit.iri === iri)));
    const ranking = rankCandidates({ ...value, text }, [own, ...lists]);
    const isBorne = ranking.ranked.some(({ likeness, candidate }) => likeness !== 'other' && !candidate.doubt);
    const hasFailed = answers.includes(undefined);
    const outcome = decision ?? ranking.sure ?? (makesLocal && !isBorne && !hasFailed ? 'local' : 'text');
    const needsChoice = isBorne && !decision && !ranking.sure;
    const review = { value, ranking, outcome, isWaiting, isAnswered: lists.length > 0, needsChoice };
    known.set(value, { inputs, review });
    return review;
  });

  const decide = useCallback((key: string, outcome: LinkOutcome | undefined): void => {
    setDecisions((old) => new Map(old).set(key, outcome));
  }, []);
  const searchAgain = useCallback(
    async ({ key, predicate }: TextValue, text: string): Promise<void> => {
      const own = await worker.linking.ownCandidates(text, predicate);
      decide(key, undefined);
      setOtherWords((old) => new Map(old).set(key, { text, own }));
    },
    [worker, decide],
  );
  return { reviews, failures, decide, searchAgain };
}
