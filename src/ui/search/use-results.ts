import { useEffect, useRef, useState } from 'react';
import type { QueryFault } from '../../search/request.ts';
import { describeError, isCancellation } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';
import { worker } from '../../worker/client.ts';
import type { SearchAnswer } from '../../worker/search/search-run.ts';
import type { Inquiry } from '../../worker/search/search-scope.ts';
import { useDocumentVersion } from '../state/document.ts';
import { useSearch } from './search-state.ts';

/** Keystrokes closer together than this make one search. */
const TYPING_PAUSE_MS = 40;

export interface Answered extends SearchAnswer {
  readonly inquiry: Inquiry;
}

interface Outcome {
  /** What it answers. */
  readonly key?: string;
  /** It stays while the next is awaited, and while a query that is being typed has a fault. */
  readonly found?: Answered;
  readonly fault?: QueryFault;
  readonly error?: string;
  readonly isCancelled?: boolean;
}

export interface SearchResults extends Outcome {
  /** True while the outcome is that of another search. */
  readonly isPending: boolean;
  readonly progress?: Progress;
  /** Stops the search, which then answers with the hits so far. */
  readonly stop: () => void;
}

/** Outlives the panel, so that coming back to it does not log its search again. */
let lastLogged = 0;

/** Searches whenever the inquiry or the document changes. */
export function useResults(inquiry: Inquiry | undefined): SearchResults {
  const submissions = useSearch((state) => state.submissions);
  const version = useDocumentVersion();
  const [outcome, setOutcome] = useState<Outcome>({});
  const [progress, setProgress] = useState<Progress>();
  const running = useRef<AbortController>(undefined);
  const key = inquiry && JSON.stringify([inquiry, submissions]);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `key` stands for the inquiry, and an edit asks again
  useEffect(() => {
    if (!inquiry) {
      setOutcome({});
      return;
    }
    const controller = new AbortController();
    running.current = controller;
    const isTyping = inquiry.request.prefix;
    let isWanted = true;
    const ask = async (): Promise<void> => {
      const occasion = submissions > lastLogged && !isTyping ? 'submit' : 'refresh';
      lastLogged = submissions;
      try {
        const answer = await worker.search.run(inquiry, occasion, controller.signal, (step) => {
          if (isWanted) setProgress(step);
        });
        if (!isWanted) return;
        if ('reply' in answer) setOutcome({ key, found: { ...answer, inquiry }, fault: answer.fault });
        else setOutcome(({ found }) => ({ key, fault: answer.fault, found: isTyping ? found : undefined }));
      } catch (error) {
        if (isWanted)
          setOutcome(isCancellation(error) ? { key, isCancelled: true } : { key, error: describeError(error) });
      }
    };
    const timer = setTimeout(ask, isTyping ? TYPING_PAUSE_MS : 0);
    return () => {
      isWanted = false;
      clearTimeout(timer);
      controller.abort();
      setProgress(undefined);
    };
  }, [key, version]);

  const isPending = key !== outcome.key;
  return { ...outcome, isPending, progress: isPending ? progress : undefined, stop: () => running.current?.abort() };
}
