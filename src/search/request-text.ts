import type { SearchRequest } from './request.ts';

/** A request on one line, for titles and logs. */
export function requestText({ q = '', nq = '', fq = [] }: SearchRequest): string {
  return [q, nq, ...fq]
    .map((part) => part.trim())
    .filter(Boolean)
    .join(' · ');
}
