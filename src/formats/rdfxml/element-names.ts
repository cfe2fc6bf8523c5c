import type { SaxesTagNS } from '@rubensworks/saxes';
import { hasScheme } from '../../rdf/iri.ts';
import { RDF } from '../../rdf/namespaces.ts';
import type { NamedNode } from '../../rdf/terms.ts';
import type { TermReading } from '../odd-terms.ts';
import { type AttributeReading, invalid, lacksNamespace, type XmlScope } from './rdfxml-attributes.ts';
import { isOddProperty, SYNTAX_NAMES } from './xml-text.ts';

/** The IRIs that elements' names stand for. A file has few names and uses them often, so each is checked once. */
export class ElementNames {
  private readonly known = new Map<string, { readonly uri: string; readonly iri: NamedNode }>();

  constructor(private readonly reading: AttributeReading & Pick<TermReading, 'iri'>) {}

  of(tag: SaxesTagNS, scope: XmlScope, role: 'node' | 'property'): NamedNode {
    const { name, uri, local } = tag;
    if (uri === RDF && (SYNTAX_NAMES.has(local) || local === (role === 'node' ? 'li' : 'Description'))) {
      const message = `<${name}> is not allowed here.`;
      const hint = 'Resources and properties must alternate as elements nest.';
      if (role === 'node' || !isOddProperty(uri + local)) throw invalid(message, hint);
      this.reading.odd(message, { hint, outcome: 'It is read as a property of that name.' });
    }
    const known = this.known.get(name);
    if (known?.uri === uri) return known.iri;
    if (!uri) lacksNamespace(`<${name}>`, 'Its name is read as a relative IRI.', this.reading);
    const iri = this.reading.iri(uri + local, scope.base);
    if (hasScheme(uri)) this.known.set(name, { uri, iri });
    return iri;
  }
}
