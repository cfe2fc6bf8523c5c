import { XSD_STRING } from '../../rdf/namespaces.ts';
import { type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import { byPredicate, type GraphOutline } from '../outline.ts';
import { relativeSpelling } from '../relative-iri.ts';
import type { Pieces, WriterStyle } from '../writer.ts';

const json = JSON.stringify;

function valueText(term: Term, name: (term: Term) => string): string {
  if (term.termType !== 'Literal') {
    return `{ "type": "${term.termType === 'BlankNode' ? 'bnode' : 'uri'}", "value": ${name(term)} }`;
  }
  const datatype = term.datatype.value === XSD_STRING ? '' : `, "datatype": ${name(term.datatype)}`;
  const qualifier = term.language ? `, "lang": ${json(writtenLanguage(term))}` : datatype;
  return `{ "type": "literal", "value": ${json(term.value)}${qualifier} }`;
}

export function* writeRdfJson(outline: GraphOutline, style: WriterStyle): Pieces {
  // RDF/JSON cannot declare a base, so IRIs are in full, except under a base that we made up.
  const isMadeUp = style.isBaseImplied && style.base?.startsWith('file:');
  const name = (term: Term): string =>
    json(
      (isMadeUp && term.termType === 'NamedNode' ? relativeSpelling(term.value, style) : undefined) ?? termKey(term),
    );
  let gap = '\n';
  yield '{';
  for (const description of outline.descriptions()) {
    const properties = Array.from(byPredicate(description), ([predicate, positions]) => {
      const values = positions.map((at) => valueText(description.objects[at], name));
      return `    ${name(predicate)}: [\n      ${values.join(',\n      ')}\n    ]`;
    });
    yield `${gap}  ${name(description.subject)}: {\n${properties.join(',\n')}\n  }`;
    gap = ',\n';
  }
  yield '\n}\n';
}
