import { AUTHOR, contentOf, type ResultPage, titlesOf, updatedOf } from './result-page.ts';

export function jsonResults(page: ResultPage): string {
  const { request, reply, title, searchTerms, updated, startIndex, base, links } = page;
  const { q, nq, fq, sortbydate, field } = request;
  const entries = reply.hits.map((hit, index) => ({
    link: hit.link,
    title: titlesOf(hit),
    rank: startIndex + index,
    score: hit.score,
    collection: hit.collection,
    ...hit.fields,
    updated: updatedOf(hit),
    content: contentOf(hit),
  }));
  const results = {
    totalResults: reply.total,
    incomplete: reply.incomplete,
    title,
    author: AUTHOR,
    updated,
    itemsPerPage: reply.pageSize,
    startIndex,
    base,
    link: links.self,
    ...links,
    query: { role: 'request', startPage: reply.page, searchTerms, q, nq, fq, page: reply.page, sortbydate, field },
    entries,
  };
  return `${JSON.stringify(results, null, 2)}\n`;
}
