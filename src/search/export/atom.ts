import { escapeXmlAttribute, escapeXmlText } from '../../formats/rdfxml/xml-text.ts';
import { hasScheme, isWebIri } from '../../rdf/iri.ts';
import type { SearchHit } from '../request.ts';
import { AUTHOR, contentOf, listedFields, type ResultPage, titlesOf, updatedOf, xmlSafe } from './result-page.ts';

const NAMESPACES =
  'xmlns="http://www.w3.org/2005/Atom" xmlns:opensearch="http://a9.com/-/spec/opensearch/1.1/" xmlns:sindice="http://sindice.com/vocab/fields#"';

const element = (name: string, text: string | number): string => `<${name}>${escapeXmlText(String(text))}</${name}>`;
const indented = (lines: readonly string[]): string[] => lines.map((line) => `  ${line}`);

function entry(hit: SearchHit, { base, updated }: ResultPage): string[] {
  const { link } = hit;
  const lines = [
    element('title', titlesOf(hit)[0]),
    ...(isWebIri(link) ? [`<link href="${escapeXmlAttribute(link)}"/>`] : []),
    element('id', hasScheme(link) ? link : `${base}#${encodeURIComponent(link)}`),
    element('updated', updatedOf(hit) ?? updated),
    element('content', contentOf(hit) ?? hit.description ?? ''),
    ...listedFields(hit).map(([name, value]) => element(`sindice:${name}`, value)),
  ];
  return ['<entry>', ...indented(lines), '</entry>'];
}

export function atomResults(page: ResultPage): string {
  const { reply, title, searchTerms, updated, startIndex, base, links } = page;
  const lines = [
    element('title', title),
    ...(reply.incomplete ? [element('subtitle', reply.incomplete)] : []),
    element('id', base),
    element('updated', updated),
    `<author>${element('name', AUTHOR)}</author>`,
    element('opensearch:totalResults', reply.total),
    element('opensearch:startIndex', startIndex),
    element('opensearch:itemsPerPage', reply.pageSize),
    `<opensearch:Query role="request" startPage="${reply.page}" searchTerms="${escapeXmlAttribute(searchTerms)}"/>`,
    ...Object.entries(links).map(
      ([rel, name]) => `<link rel="${rel}" type="application/atom+xml" href="${escapeXmlAttribute(name)}"/>`,
    ),
    ...reply.hits.flatMap((hit) => entry(hit, page)),
  ];
  const document = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<feed ${NAMESPACES}>`,
    ...indented(lines),
    '</feed>',
    '',
  ];
  return xmlSafe(document.join('\n'));
}
