import { Problem } from './problem.ts';

/** For trying whether something is valid: a `Problem` gives nothing, and any other error still rejects. */
export const unlessProblem = <T>(attempt: Promise<T>): Promise<T | undefined> =>
  attempt.catch((error) => (error instanceof Problem ? undefined : Promise.reject(error)));
