// An element that is never closed shows first as a fault of the grammar, since what follows it seems to be inside it.
// So such a fault is held back while the XML is read on. If an element that was open at the fault then turns out to lack
// its end tag, that is reported in its place.

import type { SaxesTagNS } from '@rubensworks/saxes';
import { hasScheme, iriFault, resolveIri } from '../../rdf/iri.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { MAX_NESTING, MAX_WHOLE_CHARACTERS, tooDeep } from '../limits.ts';
import type { FileReading, Findings } from '../reader.ts';
import { invalid } from './rdfxml-attributes.ts';
import { IGNORED, RdfXmlGrammar, type XmlContent, type XmlReading, type XmlTrace } from './rdfxml-grammar.ts';
import { checkRoot, LayoutProbe, notRdf } from './xml-layout.ts';
import { explainXmlError, XmlParser } from './xml-parser.ts';
import { isRdfElement, XML } from './xml-text.ts';

export interface RdfXmlParser {
  write(text: string): void;
  close(): Findings;
  /** What `&name;` stands for. */
  entity(name: string): string | undefined;
}

interface OpenElement {
  readonly tag: SaxesTagNS;
  /** Where its name is. */
  readonly line: number;
  content: XmlContent;
}

function textIn(content: XmlContent, text: string): void {
  if (content.text) content.text(text);
  else if (text.trim()) {
    const hint = 'Look for a missing element.';
    throw invalid(`The text “${text.trim().slice(0, 40)}” is not the value of a property.`, hint);
  }
}

/** Takes a text piece by piece. Opening a file and patching it both read through this. */
export function rdfXmlParser(reading: XmlReading, trace?: XmlTrace): RdfXmlParser {
  const { base, strict, layout } = reading;
  const grammar = new RdfXmlGrammar(reading, trace);
  const open: OpenElement[] = [];
  const isReady = (): boolean => open.length > 1 && open.length < MAX_NESTING && !open[open.length - 1].content.text;
  // A trace needs every tag's events.
  const xml = new XmlParser(trace ? undefined : { isReady, take: takeLeaf });
  const declared = new Set(['xml']);
  let declaredBase: string | undefined;
  let hasRdf = false;
  let tagLine = 1;
  let closed: OpenElement | undefined;
  let held: { readonly fault: Problem; readonly within: readonly OpenElement[] } | undefined;

  function placed(error: unknown): Problem {
    if (!(error instanceof Problem)) throw error;
    return new Problem(error.message, { line: xml.line, column: Math.max(xml.column, 1), ...error.details });
  }

  function hold(error: unknown): void {
    const fault = placed(error);
    if (open.length === 0 || fault.details.code === 'limit') throw fault;
    if (layout === 'doubtful') throw notRdf(open[0].tag);
    held = { fault, within: [...open] };
    for (const element of open) element.content = IGNORED;
  }

  function unclosed(element: OpenElement, isAtEnd: boolean): Problem {
    if (held && !held.within.includes(element)) return held.fault;
    const { tag, line } = element;
    if (isAtEnd)
      return invalid(`The text ends before <${tag.name}> of line ${line} is closed.`, 'The file may be cut off.');
    const hint = `Add </${tag.name}>, or correct the end tag on line ${xml.line}, which has another name.`;
    return new Problem(`<${tag.name}> is not closed.`, { code: 'syntax', hint, line, column: 1 });
  }

  function declare(prefix: string, namespace: string): void {
    if (declared.has(prefix) || !isPrefixName(prefix) || !hasScheme(namespace) || iriFault(namespace)) return;
    declared.add(prefix);
    reading.declarePrefix(prefix, namespace);
  }

  function noteBase(tag: SaxesTagNS): void {
    hasRdf = true;
    const written = Object.values(tag.attributes).find(({ uri, local }) => uri === XML && local === 'base')?.value;
    // A relative base under one that we made up is no more real than that.
    if (written !== undefined && !iriFault(written) && (hasScheme(written) || !base.startsWith('file:')))
      declaredBase = resolveIri(written, base);
  }

  function openRoot(tag: SaxesTagNS): XmlContent {
    const scope = { base, language: '', direction: '', version: '' } as const;
    if (layout !== 'envelope') {
      checkRoot(tag);
      return grammar.root(tag, scope);
    }
    reading.notice(`The RDF was read from inside <${tag.name}>. A save keeps the XML around it; an export does not.`);
    return grammar.envelope(tag, scope);
  }

  function onText(text: string): void {
    const content = open.at(-1)?.content;
    try {
      if (content) textIn(content, text);
    } catch (error) {
      hold(error);
    }
  }

  function takeLeaf(tag: SaxesTagNS, text: string): void {
    tagLine = xml.line;
    try {
      const content = open[open.length - 1].content.child(tag);
      if (text) textIn(content, text);
      content.close?.(tag);
    } catch (error) {
      hold(error);
    }
  }

  reading.placeBy(() => tagLine);
  xml.on('error', (error) => {
    const { message } = error;
    // Blank lines above the declaration come from templates and from pasting.
    if (!strict && open.length === 0 && message.includes('XML declaration must be at the start')) return;
    if (closed && message.includes('unexpected close tag')) throw unclosed(closed, false);
    if (message.includes('unclosed tag')) throw unclosed(open[open.length - 1], true);
    throw held?.fault ?? explainXmlError(error);
  });
  xml.on('opentagstart', () => {
    // The character after the name has been read, and may be a line break.
    tagLine = xml.column === 0 ? xml.line - 1 : xml.line;
  });
  xml.on('opentag', (tag) => {
    if (held && open.length <= 1) throw held.fault;
    if (open.length >= MAX_NESTING) throw held?.fault ?? tooDeep();
    const outer = open.at(-1)?.content;
    const isEnvelope = outer ? outer.isEnvelope && !isRdfElement(tag) : layout === 'envelope';
    if (!isEnvelope) {
      if (!hasRdf) noteBase(tag);
      for (const prefix in tag.ns) declare(prefix, tag.ns[prefix]);
      // Of an envelope's prefixes, the document gets those that its RDF uses.
      if (layout === 'envelope') declare(tag.prefix, tag.uri);
    }
    xml.noteTag(tag);
    trace?.open(tag, xml.position);
    let content = IGNORED;
    try {
      content = outer?.child(tag) ?? openRoot(tag);
    } catch (error) {
      hold(error);
    }
    open.push({ tag, line: tagLine, content });
  });
  xml.on('closetag', (tag) => {
    try {
      open.at(-1)?.content.close?.(tag);
    } catch (error) {
      hold(error);
    }
    closed = open.pop();
    xml.noteTag(tag);
    trace?.close(xml.position);
  });
  xml.on('text', onText);
  xml.on('cdata', onText);
  xml.on('comment', (text) => open.at(-1)?.content.aside?.(`<!--${text}-->`));
  xml.on('processinginstruction', ({ target, body }) =>
    open.at(-1)?.content.aside?.(`<?${target}${body && ' '}${body}?>`),
  );

  function write(text: string | null): void {
    try {
      xml.write(text);
    } catch (error) {
      throw placed(error);
    }
  }

  return {
    write,
    close() {
      write(null);
      if (held) throw held.fault;
      return { format: 'rdfxml', declaredBase };
    },
    entity: (name) => xml.ENTITIES[name],
  };
}

export async function readRdfXml(reading: FileReading): Promise<Findings> {
  const probe = new LayoutProbe();
  const waiting: string[] = [];
  let length = 0;
  let parser: RdfXmlParser | undefined;

  async function start(): Promise<RdfXmlParser> {
    const started = rdfXmlParser({ ...reading, layout: probe.layout });
    const slicer = new Slicer(reading.signal);
    for (const chunk of waiting.splice(0)) {
      started.write(chunk);
      if (slicer.due) await slicer.pause();
    }
    return started;
  }

  for await (const chunk of reading.chunks) {
    if (parser) parser.write(chunk);
    else {
      probe.write(chunk);
      waiting.push(chunk);
      length += chunk.length;
      if (probe.isSure || length > MAX_WHOLE_CHARACTERS) parser = await start();
    }
  }
  return (parser ?? (await start())).close();
}
