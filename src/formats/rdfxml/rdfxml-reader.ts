import { SaxesParser, type SaxesTagNS } from '@rubensworks/saxes';
import { hasScheme, iriFault, resolveIri } from '../../rdf/iri.ts';
import { OWL, RDF } from '../../rdf/namespaces.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { MAX_NESTING, tooDeep } from '../limits.ts';
import type { FileReading, Findings } from '../reader.ts';
import { invalid } from './rdfxml-attributes.ts';
import { RdfXmlGrammar, type XmlContent, type XmlReading, type XmlTrace } from './rdfxml-grammar.ts';
import { defineEntities } from './xml-entities.ts';
import { XML } from './xml-text.ts';

/**
 * V8 gives the instances of a subclass room for more fields. Without that, the seventh handler turns the parser into a
 * hash table, and every character takes several times as long.
 */
class XmlParser extends SaxesParser<{ xmlns: true; position: true }> {}

/** Almost any XML fits the grammar of a lone resource, and would give nonsense. */
function checkRoot(tag: SaxesTagNS): void {
  if (tag.uri === RDF) return;
  const hint = 'RDF/XML begins with <rdf:RDF>.';
  if (tag.local.toLowerCase() === 'html') throw invalid('This is a web page, not RDF/XML.', hint);
  const hasRdfAttribute = Object.values(tag.attributes).some(({ uri }) => uri === RDF);
  if (tag.uri === OWL && !hasRdfAttribute) {
    throw invalid('This is OWL/XML, which is not RDF.', 'Save the ontology as RDF/XML or Turtle.');
  }
  const isVocabulary = /[/#]$/.test(tag.uri) && !/trix|sparql-results/.test(tag.uri);
  if (!hasRdfAttribute && !isVocabulary) throw invalid(`This is XML, but <${tag.name}> is not RDF.`, hint);
}

function explainXmlError(error: Error): Problem {
  const cause = error.message.replace(/^\d+:\d+: /, '').replace(/\.$/, '');
  const prefix = /^unbound namespace prefix: "(.*)"/.exec(cause)?.[1];
  if (prefix) {
    const hint = `Declare it on the first element: xmlns:${prefix}="…".`;
    return new Problem(`The prefix “${prefix}:” is not declared.`, { code: 'undeclared-prefix', hint });
  }
  const unclosed = /^unclosed tag: (.*)/.exec(cause)?.[1];
  if (unclosed) return invalid(`The text ends before <${unclosed}> is closed.`, 'The file may be cut off.');
  const hint = /entity/.test(cause) ? 'Write “&” as &amp;, and other characters as themselves.' : undefined;
  return invalid(`The XML is not well-formed: ${cause}.`, hint);
}

export interface RdfXmlParser {
  write(text: string): void;
  close(): Findings;
  /** What `&name;` stands for. */
  entity(name: string): string | undefined;
}

/** Takes a text piece by piece. Opening a file and patching it both read through this. */
export function rdfXmlParser(reading: XmlReading, trace?: XmlTrace): RdfXmlParser {
  const { base, strict } = reading;
  const xml = new XmlParser({ xmlns: true, position: true });
  const grammar = new RdfXmlGrammar(reading, trace);
  const open: XmlContent[] = [];
  const declared = new Set(['xml']);
  let declaredBase: string | undefined;

  function onText(text: string): void {
    const content = open.at(-1);
    if (content?.text) content.text(text);
    else if (content && text.trim()) {
      throw invalid(
        `The text “${text.trim().slice(0, 40)}” is not the value of a property.`,
        'Look for a missing element.',
      );
    }
  }

  function openRoot(tag: SaxesTagNS): XmlContent {
    checkRoot(tag);
    const written = Object.values(tag.attributes).find(({ uri, local }) => uri === XML && local === 'base');
    // A relative base under one that we made up is no more real than that.
    if (written && (hasScheme(written.value) || !base.startsWith('file:')))
      declaredBase = resolveIri(written.value, base);
    return grammar.root(tag, { base, language: '', direction: '', version: '' });
  }

  xml.on('error', (error) => {
    // Blank lines above the declaration come from templates and from pasting.
    if (strict || open.length > 0 || !error.message.includes('XML declaration must be at the start')) {
      throw explainXmlError(error);
    }
  });
  xml.on('doctype', (doctype) => defineEntities(doctype, xml.ENTITIES, () => xml.position));
  xml.on('opentag', (tag) => {
    if (open.length >= MAX_NESTING) throw tooDeep();
    for (const prefix in tag.ns) {
      const namespace = tag.ns[prefix];
      if (declared.has(prefix) || !isPrefixName(prefix) || !hasScheme(namespace) || iriFault(namespace)) continue;
      declared.add(prefix);
      reading.declarePrefix(prefix, namespace);
    }
    trace?.open(tag, xml.position);
    open.push(open.at(-1)?.child(tag) ?? openRoot(tag));
  });
  xml.on('closetag', (tag) => {
    open.pop()?.close?.(tag);
    trace?.close(xml.position);
  });
  xml.on('text', onText);
  xml.on('cdata', onText);
  xml.on('comment', (text) => open.at(-1)?.aside?.(`<!--${text}-->`));
  xml.on('processinginstruction', ({ target, body }) => open.at(-1)?.aside?.(`<?${target}${body && ' '}${body}?>`));

  function placing(step: () => void): void {
    try {
      step();
    } catch (error) {
      if (!(error instanceof Problem)) throw error;
      throw new Problem(error.message, { ...error.details, line: xml.line, column: Math.max(xml.column, 1) });
    }
  }

  return {
    write: (text) => placing(() => xml.write(text)),
    close() {
      placing(() => xml.close());
      return { format: 'rdfxml', declaredBase };
    },
    entity: (name) => xml.ENTITIES[name],
  };
}

export async function readRdfXml(reading: FileReading): Promise<Findings> {
  const parser = rdfXmlParser(reading);
  for await (const chunk of reading.chunks) parser.write(chunk);
  return parser.close();
}
