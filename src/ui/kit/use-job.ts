import { useEffect, useRef, useState } from 'react';
import { describeError, isCancellation, Problem } from '../../task/problem.ts';
import type { Progress } from '../../task/slicer.ts';

export type Work<T> = (signal: AbortSignal, onProgress: (progress: Progress) => void) => Promise<T>;

export interface Job {
  /** Present while it runs. */
  readonly progress?: Progress;
  readonly error?: string;
  /** The `code` of the `Problem` that `error` tells of. */
  readonly code?: string;
  /** Stops the work before it. Resolves to undefined when this work fails, or is itself stopped or overtaken. */
  readonly start: <T>(label: string, work: Work<T>) => Promise<T | undefined>;
  /** Stops the work, and forgets its error. */
  readonly cancel: () => void;
}

/** One piece of work at a time, so that a slow old reply never replaces a newer one. */
export function useJob(): Job {
  const [state, setState] = useState<Pick<Job, 'progress' | 'error' | 'code'>>({});
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  async function start<T>(label: string, work: Work<T>): Promise<T | undefined> {
    running.current?.abort();
    const controller = new AbortController();
    running.current = controller;
    const isCurrent = (): boolean => running.current === controller && !controller.signal.aborted;
    const finish = (error?: unknown): void => {
      running.current = undefined;
      const code = error instanceof Problem ? error.details.code : undefined;
      setState(error === undefined ? {} : { error: describeError(error), code });
    };
    setState({ progress: { label, done: 0 } });
    try {
      const result = await work(controller.signal, (progress) => {
        if (isCurrent()) setState({ progress });
      });
      if (!isCurrent()) return undefined;
      finish();
      return result;
    } catch (error) {
      if (isCurrent()) finish(isCancellation(error) ? undefined : error);
      return undefined;
    }
  }

  function cancel(): void {
    running.current?.abort();
    setState({});
  }

  return { ...state, start, cancel };
}
