import { type DependencyList, useEffect, useState } from 'react';
import { describeError } from '../../task/problem.ts';

export interface Answer<T> {
  /** The latest answer; it stays while a newer one is pending. */
  readonly value?: T;
  readonly error?: string;
  readonly pending: boolean;
}

/** Asks again whenever `inputs` change. The older question is aborted, and its answer never replaces a newer one. */
export function useAnswer<T>(
  question: (signal: AbortSignal) => Promise<T> | undefined,
  inputs: DependencyList,
): Answer<T> {
  const [answer, setAnswer] = useState<Answer<T>>({ pending: true });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    const asked = question(signal);
    setAnswer((old) => (asked ? { value: old.value, pending: true } : { pending: false }));
    asked?.then(
      (value) => signal.aborted || setAnswer({ value, pending: false }),
      (error) => signal.aborted || setAnswer({ error: describeError(error), pending: false }),
    );
    return () => controller.abort();
    // biome-ignore lint/correctness/useExhaustiveDependencies: the caller lists them
  }, inputs);
  return answer;
}
