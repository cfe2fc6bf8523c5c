// The grammar is driven by the XML parser's events, with no tree. Each open element has an `XmlContent` that knows
// what may stand inside it: node elements, property elements, a collection or an XML literal. Given a child, it states
// the triples that the child's start tag settles, and returns the content that reads the child in turn.

import type { SaxesTagNS } from '@rubensworks/saxes';
import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Literal, type NamedNode, type Quad, quadOf, type Term } from '../../rdf/terms.ts';
import type { FileReading } from '../reader.ts';
import { ElementNames } from './element-names.ts';
import {
  type AttributeReading,
  type Attributes,
  invalid,
  readAttributes,
  scopeUnder,
  type XmlScope,
} from './rdfxml-attributes.ts';
import { isRdfElement, XmlLiteral } from './xml-text.ts';

/** Reads the content of one open element. */
export interface XmlContent {
  readonly isEnvelope?: boolean;
  /** Takes a child element, and returns what reads that element's content. */
  child(tag: SaxesTagNS): XmlContent;
  text?(text: string): void;
  /** A comment or processing instruction, as written. */
  aside?(markup: string): void;
  close?(tag: SaxesTagNS): void;
}

export type XmlReading = AttributeReading &
  Pick<
    FileReading,
    'base' | 'strict' | 'blanks' | 'iri' | 'datatype' | 'placeBy' | 'emit' | 'declarePrefix' | 'notice'
  >;

/** Hears what each element means, so that a save can find a triple's text. All but `close` speak of the last one opened. */
export interface XmlTrace {
  /** `end` is the position after the tag. */
  open(tag: SaxesTagNS, end: number): void;
  close(end: number): void;
  /** It holds resources, as rdf:RDF does. */
  container(attributes: Attributes): void;
  /** `type` is the triple that its name states. */
  node(attributes: Attributes, subject: Term, type: Quad | undefined): void;
  /** Gives what is told its triple, once the object is known, and the triples that its attributes state about that. */
  property(attributes: Attributes): (triple: Quad, reification: readonly Quad[]) => void;
  attribute(name: string, triple: Quad): void;
  /** It is the item of this cell of a collection. */
  cell(cell: Term): void;
}

type Emit = (quad: Quad) => void;

/** The attributes that can name a node element. The first that it has counts. */
export const NODE_IDENTITIES: readonly string[] = ['about', 'ID', 'nodeID', 'resource'];
/** Comes between the number of an rdf:RDF and a label in it. XML cannot hold this character. */
export const HOST_MARK = '\0';
export const IGNORED: XmlContent = { child: () => IGNORED, text: () => undefined };

const DESCRIPTION = `${RDF}Description`;
const LI = `${RDF}li`;
const given = (value: string | undefined): number => Number(value !== undefined);
const rdf = (name: string): NamedNode => factory.namedNode(RDF + name);

function literal(text: string, { language, direction, version }: XmlScope): Literal {
  return factory.literal(text, language && direction && version ? { language, direction } : language);
}

function xmlLiteral(onClose: (text: string) => void): XmlContent {
  const xml = new XmlLiteral();
  const content: XmlContent = {
    child(tag) {
      xml.open(tag);
      return content;
    },
    text: (text) => xml.addText(text),
    aside: (markup) => xml.addMarkup(markup),
    close: (tag) => (xml.depth > 0 ? xml.close(tag) : onClose(xml.text)),
  };
  return content;
}

/** The productions of RDF/XML 1.2. Each triple is given as soon as its object is known, so a holder comes first. */
export class RdfXmlGrammar {
  private readonly usedIds = new Set<string>();
  private readonly names: ElementNames;
  /** How many rdf:RDF have begun. */
  private hosts = 0;

  constructor(
    private readonly reading: XmlReading,
    private readonly trace?: XmlTrace,
  ) {
    this.names = new ElementNames(reading);
  }

  root(tag: SaxesTagNS, outer: XmlScope): XmlContent {
    if (!isRdfElement(tag)) return this.node(tag, outer, this.reading.emit);
    const attributes = readAttributes(tag, outer, 'container', this.reading);
    this.hosts++;
    this.trace?.container(attributes);
    return { child: (child) => this.node(child, attributes.scope, this.reading.emit) };
  }

  /** Other XML, which passes its base and language on to any rdf:RDF inside. */
  envelope(tag: SaxesTagNS, outer: XmlScope): XmlContent {
    let scope = outer;
    for (const name in tag.attributes) scope = scopeUnder(tag.attributes[name], scope, this.reading);
    return {
      isEnvelope: true,
      child: (child) => (isRdfElement(child) ? this.root(child, scope) : this.envelope(child, scope)),
      text: () => undefined,
    };
  }

  private node(tag: SaxesTagNS, outer: XmlScope, emit: Emit, onSubject?: (subject: Term) => void): XmlContent {
    const attributes = readAttributes(tag, outer, 'node', this.reading);
    const { scope, syntax } = attributes;
    const type = this.names.of(tag, scope, 'node');
    const used = NODE_IDENTITIES.find((local) => syntax[local] !== undefined);
    if (Object.keys(syntax).length > 1) {
      const outcome = `Its rdf:${used} names the resource.`;
      this.reading.odd(`<${tag.name}> may have only one of rdf:about, rdf:ID and rdf:nodeID.`, { outcome });
    }
    const subject =
      used === 'ID'
        ? this.claimId(syntax.ID as string, scope)
        : this.resource(used === 'resource' ? syntax.resource : syntax.about, syntax.nodeID, scope);
    onSubject?.(subject);
    const typing = type.value === DESCRIPTION ? undefined : quadOf(subject, rdf('type'), type);
    this.trace?.node(attributes, subject, typing);
    if (typing) emit(typing);
    this.emitAttributes(subject, attributes, emit);
    return this.properties(subject, scope, emit);
  }

  private properties(subject: Term, outer: XmlScope, emit: Emit): XmlContent {
    let members = 0;
    return {
      child: (tag) => {
        const attributes = readAttributes(tag, outer, 'property', this.reading);
        const name = this.names.of(tag, attributes.scope, 'property');
        const predicate = name.value === LI ? rdf(`_${++members}`) : name;
        const onTriple = this.trace?.property(attributes);
        const state = (object: Term): void => {
          const triple = quadOf(subject, predicate, object);
          emit(triple);
          const reification = this.reification(triple, attributes);
          for (const quad of reification) this.reading.emit(quad);
          onTriple?.(triple, reification);
        };
        const { parseType, datatype, resource, about, nodeID } = attributes.syntax;
        const names = given(resource) + given(about) + given(nodeID);
        const isResource = names > 0 || attributes.properties.length > 0;
        if (given(parseType) + given(datatype) + (names || Number(isResource)) > 1) {
          const hint = 'Keep one of rdf:resource, rdf:nodeID, rdf:datatype and rdf:parseType.';
          throw invalid(`The attributes of <${tag.name}> contradict one another.`, hint);
        }
        if (parseType !== undefined) return this.parsed(parseType, attributes.scope, emit, state);
        return isResource ? this.empty(tag, attributes, emit, state) : this.value(tag, attributes, emit, state);
      },
    };
  }

  private empty(tag: SaxesTagNS, attributes: Attributes, emit: Emit, state: (object: Term) => void): XmlContent {
    const { syntax, scope } = attributes;
    const object = this.resource(syntax.resource ?? syntax.about, syntax.nodeID, scope);
    state(object);
    this.emitAttributes(object, attributes, emit);
    return {
      child() {
        throw invalid(`<${tag.name}> has its value in its attributes, so it must be empty.`);
      },
    };
  }

  /** Text, or one resource. */
  private value(tag: SaxesTagNS, { scope, syntax }: Attributes, emit: Emit, state: (object: Term) => void): XmlContent {
    let text = '';
    let hasNode = false;
    const mixed = (): Error =>
      invalid(
        `<${tag.name}> must hold either text or one resource.`,
        'Repeat the property for each value; for markup, add rdf:parseType="Literal".',
      );
    return {
      child: (child) => {
        if (hasNode || text.trim() || syntax.datatype !== undefined) throw mixed();
        hasNode = true;
        return this.node(child, scope, emit, state);
      },
      text(piece) {
        if (hasNode && piece.trim()) throw mixed();
        text += piece;
      },
      close: () => {
        if (hasNode) return;
        const datatype = syntax.datatype === undefined ? undefined : this.reading.datatype(syntax.datatype, scope.base);
        const isPlain = !datatype || datatype.value === `${RDF}langString`;
        state(isPlain ? literal(text, scope) : factory.literal(text, datatype));
      },
    };
  }

  private parsed(parseType: string, scope: XmlScope, emit: Emit, state: (object: Term) => void): XmlContent {
    if (parseType === 'Resource') {
      const object = this.reading.blanks.fresh();
      state(object);
      return this.properties(object, scope, emit);
    }
    if (parseType === 'Collection') {
      let link = state;
      const append = (item: Term): void => {
        const cell = this.reading.blanks.fresh();
        this.trace?.cell(cell);
        link(cell);
        emit(quadOf(cell, rdf('first'), item));
        link = (rest) => emit(quadOf(cell, rdf('rest'), rest));
      };
      return { child: (tag) => this.node(tag, scope, emit, append), close: () => link(rdf('nil')) };
    }
    if (parseType !== 'Triple') return xmlLiteral((text) => state(factory.literal(text, rdf('XMLLiteral'))));
    if (!scope.version) {
      this.reading.notice(
        'Triple terms were left out, as RDF/XML requires without rdf:version="1.2" on the first element.',
      );
      return IGNORED;
    }
    const triples: Quad[] = [];
    return {
      child: (tag) => this.node(tag, scope, (triple) => triples.push(triple)),
      close() {
        if (triples.length !== 1) throw invalid('rdf:parseType="Triple" must hold exactly one triple.');
        state(triples[0]);
      },
    };
  }

  private resource(iri: string | undefined, label: string | undefined, scope: XmlScope): Term {
    if (iri !== undefined) return this.reading.iri(iri.trim(), scope.base);
    if (label === undefined) return this.reading.blanks.fresh();
    // Each rdf:RDF has its own labels: harvested records often all begin with the same one.
    return this.reading.blanks.foreign(this.hosts > 1 ? this.hosts + HOST_MARK + label : label);
  }

  private claimId(id: string, scope: XmlScope): NamedNode {
    const node = this.reading.iri(`#${id}`, scope.base);
    if (this.usedIds.has(node.value)) {
      const details = { hint: 'Use rdf:about for the second.', outcome: 'Both describe one resource.' };
      this.reading.odd(`rdf:ID="${id.slice(0, 200)}" is used twice.`, details);
    }
    this.usedIds.add(node.value);
    return node;
  }

  private emitAttributes(subject: Term, { scope, properties }: Attributes, emit: Emit): void {
    for (const [predicate, value, name] of properties) {
      const object = predicate === RDF_TYPE ? this.reading.iri(value, scope.base) : literal(value, scope);
      const triple = quadOf(subject, this.reading.iri(predicate, scope.base), object);
      this.trace?.attribute(name, triple);
      emit(triple);
    }
  }

  private reification(triple: Quad, { scope, syntax }: Attributes): Quad[] {
    const quads: Quad[] = [];
    if (syntax.annotation !== undefined || syntax.annotationNodeID) {
      quads.push(quadOf(this.resource(syntax.annotation, syntax.annotationNodeID, scope), rdf('reifies'), triple));
    }
    if (!syntax.ID) return quads;
    const statement = this.claimId(syntax.ID, scope);
    quads.push(quadOf(statement, rdf('type'), rdf('Statement')));
    for (const part of ['subject', 'predicate', 'object'] as const)
      quads.push(quadOf(statement, rdf(part), triple[part]));
    return quads;
  }
}
