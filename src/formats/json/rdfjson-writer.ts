import { XSD_STRING } from '../../rdf/namespaces.ts';
import { type Term, termKey, writtenLanguage } from '../../rdf/terms.ts';
import { byPredicate, type GraphOutline } from '../outline.ts';
import type { Pieces } from '../writer.ts';

const json = JSON.stringify;

function valueText(term: Term): string {
  if (term.termType !== 'Literal') {
    return `{ "type": "${term.termType === 'BlankNode' ? 'bnode' : 'uri'}", "value": ${json(termKey(term))} }`;
  }
  const datatype = term.datatype.value === XSD_STRING ? '' : `, "datatype": ${json(term.datatype.value)}`;
  const qualifier = term.language ? `, "lang": "${writtenLanguage(term)}"` : datatype;
  return `{ "type": "literal", "value": ${json(term.value)}${qualifier} }`;
}

export function* writeRdfJson(outline: GraphOutline): Pieces {
  let gap = '\n';
  yield '{';
  for (const description of outline.descriptions()) {
    const properties = Array.from(byPredicate(description), ([predicate, positions]) => {
      const values = positions.map((at) => valueText(description.objects[at]));
      return `    ${json(predicate.value)}: [\n      ${values.join(',\n      ')}\n    ]`;
    });
    yield `${gap}  ${json(termKey(description.subject))}: {\n${properties.join(',\n')}\n  }`;
    gap = ',\n';
  }
  yield '\n}\n';
}
