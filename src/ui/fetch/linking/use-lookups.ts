import { useEffect, useRef, useState } from 'react';
import { describeError } from '../../../task/problem.ts';
import { worker } from '../../../worker/client.ts';
import type { ShownHit } from '../../../worker/fetch/fetching.ts';
import { confirmCredentials } from '../confirm-credentials.ts';

export interface Lookups {
  /** Undefined until that preset has answered for that text. */
  readonly hitsOf: (preset: string, text: string) => readonly ShownHit[] | undefined;
  /** By preset, why it was given up. */
  readonly failures: ReadonlyMap<string, string>;
}

const HITS_KEPT = 5;

/**
 * Asks each preset for its texts, one at a time. A preset that fails is not asked again, so that a service in trouble
 * is left in peace, until it is taken out of `wanted` and put back.
 */
export function useLookups(wanted: ReadonlyMap<string, readonly string[]>): Lookups {
  const [answers] = useState(() => new Map<string, readonly ShownHit[]>());
  const [failures] = useState(() => new Map<string, string>());
  const [, setArrivals] = useState(0);
  const runs = useRef(new Map<string, { readonly controller: AbortController; readonly count: number }>());

  useEffect(() => {
    async function run(preset: string, texts: readonly string[], signal: AbortSignal): Promise<void> {
      failures.delete(preset);
      for (const text of texts.filter((asked) => !answers.has(`${preset} ${asked}`))) {
        try {
          const hits = await worker.fetch.lookUp(preset, text, signal, confirmCredentials);
          answers.set(`${preset} ${text}`, hits.slice(0, HITS_KEPT));
        } catch (error) {
          if (!signal.aborted) failures.set(preset, describeError(error));
          return;
        } finally {
          setArrivals((count) => count + 1);
        }
      }
    }

    for (const [preset, { controller, count }] of runs.current) {
      if (wanted.get(preset)?.length === count) continue;
      controller.abort();
      runs.current.delete(preset);
    }
    for (const [preset, texts] of wanted) {
      if (runs.current.has(preset)) continue;
      const controller = new AbortController();
      runs.current.set(preset, { controller, count: texts.length });
      void run(preset, texts, controller.signal);
    }
  }, [wanted, answers, failures]);

  useEffect(
    () => () => {
      for (const { controller } of runs.current.values()) controller.abort();
      runs.current.clear();
    },
    [],
  );

  return { hitsOf: (preset, text) => answers.get(`${preset} ${text}`), failures };
}
