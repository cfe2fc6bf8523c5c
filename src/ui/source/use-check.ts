import type { Check } from '../../formats/check.ts';
import type { RdfInput } from '../../formats/read.ts';
import { worker } from '../../worker/client.ts';
import { type Answer, useAnswer } from '../kit/use-answer.ts';

const PAUSE_MS = 250;

/** The check of this text, made once the typing pauses. Until then, that of the text before it. */
export function useCheck(text: string | undefined, file?: RdfInput): Answer<Check> {
  return useAnswer(
    (signal) =>
      text === undefined
        ? undefined
        : new Promise((resolve) => setTimeout(resolve, PAUSE_MS)).then(() => {
            signal.throwIfAborted();
            return worker.source.check(text, file, signal);
          }),
    [text, file],
  );
}
