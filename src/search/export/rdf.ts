import { writeText } from '../../formats/write.ts';
import { DC, RDF_TYPE, XSD } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termFromKey } from '../../rdf/terms.ts';
import { AUTHOR, contentOf, listedFields, type ResultPage, titlesOf, updatedOf, xmlSafe } from './result-page.ts';

const SEARCH = 'http://sindice.com/vocab/search#';
const FIELDS = 'http://sindice.com/vocab/fields#';

const iri = (value: string): Term => factory.namedNode(value);
const text = (value: string | undefined): Term | undefined => (value ? factory.literal(xmlSafe(value)) : undefined);
const typed = (value: string | number | undefined, type: string): Term | undefined =>
  value === undefined ? undefined : factory.literal(String(value), factory.namedNode(XSD + type));

/** A `Query` with its `Page` and each `Result`, as RDF/XML. */
export function rdfResults(page: ResultPage): Promise<string> {
  const { reply, title, searchTerms, updated, startIndex, base, links } = page;
  const quads: Quad[] = [];
  const say = (subject: string, predicate: string, object: Term | undefined): void => {
    if (object) quads.push(quadOf(iri(subject), iri(predicate), object));
  };
  const { self, ...others } = links;
  const resultAt = (index: number): string => `${self}#result${startIndex + index}`;

  say(base, RDF_TYPE, iri(`${SEARCH}Query`));
  say(base, `${DC}title`, text(title));
  say(base, `${DC}creator`, text(AUTHOR));
  say(base, `${DC}date`, typed(updated, 'dateTime'));
  say(base, `${DC}description`, text(reply.incomplete));
  say(base, `${SEARCH}searchTerms`, text(searchTerms));
  say(base, `${SEARCH}totalResults`, typed(reply.total, 'integer'));
  say(base, `${SEARCH}itemsPerPage`, typed(reply.pageSize, 'integer'));
  say(base, `${SEARCH}page`, iri(self));
  for (const index of reply.hits.keys()) say(base, `${SEARCH}result`, iri(resultAt(index)));

  say(self, RDF_TYPE, iri(`${SEARCH}Page`));
  say(self, `${DC}title`, text(`${title} [page ${reply.page}]`));
  say(self, `${SEARCH}startIndex`, typed(startIndex, 'integer'));
  for (const [relation, name] of Object.entries(others)) {
    say(relation === 'first' || relation === 'last' ? base : self, SEARCH + relation, iri(name));
  }

  reply.hits.forEach((hit, index) => {
    const result = resultAt(index);
    say(result, RDF_TYPE, iri(`${SEARCH}Result`));
    for (const label of titlesOf(hit)) say(result, `${DC}title`, text(label));
    say(result, `${SEARCH}link`, termFromKey(hit.link));
    say(result, `${SEARCH}rank`, typed(startIndex + index, 'integer'));
    say(result, `${SEARCH}content`, text(contentOf(hit)));
    say(result, `${DC}date`, typed(updatedOf(hit), 'dateTime'));
    for (const [name, value] of listedFields(hit)) say(result, FIELDS + name, text(value));
  });
  return writeText(quads, 'rdfxml', { prefixes: { search: SEARCH, fields: FIELDS, dc: DC } });
}
