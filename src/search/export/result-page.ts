import { plural } from '../../text/plural.ts';
import { LIMITS } from '../limits.ts';
import type { SearchHit, SearchReply, SearchRequest } from '../request.ts';
import { requestText } from '../request-text.ts';

export const AUTHOR = 'Quadrille';

/** What all three formats say of a reply. A search in the browser has no address, so it is named by a URN. */
export interface ResultPage {
  readonly request: SearchRequest;
  readonly reply: SearchReply;
  readonly title: string;
  readonly searchTerms: string;
  readonly updated: string;
  /** Counted from 1. */
  readonly startIndex: number;
  readonly base: string;
  /** By relation: self, first and last, and previous and next where there are such pages. */
  readonly links: Readonly<Record<string, string>>;
}

export function resultPage(request: SearchRequest, reply: SearchReply, now: Date): ResultPage {
  const { page, pageSize, total } = reply;
  const { q, nq, fq = [], sortbydate } = request;
  const pairs = [['q', q], ['nq', nq], ...fq.map((filter) => ['fq', filter]), ['sortbydate', sortbydate && '1']];
  const base = `urn:quadrille:search:${new URLSearchParams(pairs.filter((pair): pair is string[] => Boolean(pair[1])))}`;
  const last = Math.max(1, Math.ceil(Math.min(total, LIMITS.hits) / pageSize));
  const pages = { self: page, first: 1, previous: page - 1, next: page + 1, last };
  return {
    request,
    reply,
    title: `Quadrille search: ${requestText(request)}`,
    searchTerms: q || nq || '',
    updated: now.toISOString(),
    startIndex: (page - 1) * pageSize + 1,
    base,
    links: Object.fromEntries(
      Object.entries(pages)
        .filter(([, number]) => number >= 1 && number <= Math.max(last, page))
        .map(([relation, number]) => [relation, `${base}&page=${number}`]),
    ),
  };
}

export const titlesOf = ({ title, heading }: SearchHit): readonly string[] =>
  title.length > 0 ? title : [heading.text];

export const updatedOf = ({ fields: { updated } }: SearchHit): string | undefined =>
  updated === undefined ? undefined : new Date(updated).toISOString();

/** "183 triples in 32484 bytes", when both sizes were asked for. */
export function contentOf({ fields }: SearchHit): string | undefined {
  const { explicit_content_size: triples, explicit_content_length: bytes } = fields;
  return triples === undefined || bytes === undefined
    ? undefined
    : `${plural(triples, 'triple').replaceAll(',', '')} in ${bytes} bytes`;
}

/** The fields that are lists of names, one pair for each name. */
export function listedFields({ fields }: SearchHit): (readonly [name: string, value: string])[] {
  const { formats, class: classes, predicate, ontology, domain } = fields;
  const lists = { format: formats, class: classes, predicate, ontology, domain: domain ? [domain] : [] };
  return Object.entries(lists).flatMap(([name, values = []]) => values.map((value) => [name, value] as const));
}

/** XML has no way to write most control characters, even escaped. */
export const xmlSafe = (text: string): string =>
  text.toWellFormed().replace(/[^\t\n\r\u0020-\uFFFD\u{10000}-\u{10FFFF}]/gu, '\uFFFD');
