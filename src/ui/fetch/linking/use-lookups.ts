import { useEffect, useRef, useState } from 'react';
import { describeError } from '../../../task/problem.ts';
import type { Client } from '../../../worker/client.ts';
import type { ShownCandidate } from '../../../worker/fetch/text-values.ts';
import { confirmCredentials } from '../confirm-credentials.ts';

export interface Lookups {
  /** Undefined until that preset has answered for that text. */
  readonly hitsOf: (preset: string, text: string) => readonly ShownCandidate[] | undefined;
  /** By preset, why it was given up. */
  readonly failures: ReadonlyMap<string, string>;
}

/** The library answers faster than a long list can be drawn. */
const SHOW_EVERY_MS = 500;

/**
 * Asks each preset for its texts, one at a time. A preset that fails is not asked again, so that a service in trouble
 * is left in peace, until it is taken out of `wanted` and put back.
 */
export function useLookups(worker: Client, wanted: ReadonlyMap<string, readonly string[]>): Lookups {
  const [answers] = useState(() => new Map<string, readonly ShownCandidate[]>());
  const [failures] = useState(() => new Map<string, string>());
  const [, setArrivals] = useState(0);
  const [runs] = useState(() => new Map<string, AbortController>());
  const latest = useRef(wanted);

  useEffect(() => {
    latest.current = wanted;
    const next = (preset: string): string | undefined =>
      latest.current.get(preset)?.find((text) => !answers.has(`${preset} ${text}`));

    async function run(preset: string, { signal }: AbortController): Promise<void> {
      let shownAt = 0;
      try {
        for (let text = next(preset); text !== undefined && !signal.aborted; text = next(preset)) {
          answers.set(`${preset} ${text}`, await worker.linking.lookUp(preset, text, signal, confirmCredentials));
          if (performance.now() - shownAt < SHOW_EVERY_MS) continue;
          shownAt = performance.now();
          setArrivals((count) => count + 1);
        }
      } catch (error) {
        if (!signal.aborted) failures.set(preset, describeError(error));
      }
      setArrivals((count) => count + 1);
      if (!signal.aborted) runs.delete(preset);
    }

    for (const preset of [...runs.keys(), ...failures.keys()].filter((id) => !wanted.has(id))) {
      runs.get(preset)?.abort();
      runs.delete(preset);
      failures.delete(preset);
    }
    for (const preset of wanted.keys()) {
      if (runs.has(preset) || failures.has(preset)) continue;
      const controller = new AbortController();
      runs.set(preset, controller);
      void run(preset, controller);
    }
  }, [worker, wanted, answers, failures, runs]);

  useEffect(
    () => () => {
      for (const controller of runs.values()) controller.abort();
      runs.clear();
    },
    [runs],
  );

  return { hitsOf: (preset, text) => answers.get(`${preset} ${text}`), failures };
}
