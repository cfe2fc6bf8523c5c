import { RDF, RDF_TYPE, XSD_STRING } from '../../rdf/namespaces.ts';
import { type Prefixes, shrinkIri } from '../../rdf/prefixes.ts';
import { escapeString, isBareLiteral, languageSuffix } from '../../rdf/term-text.ts';
import type { Literal, NamedNode, Quad, Term } from '../../rdf/terms.ts';
import { planNesting } from '../nesting.ts';
import { byPredicate, type Description, type GraphOutline, REIFIES } from '../outline.ts';
import { relativeSpelling } from '../relative-iri.ts';
import { isMadeUp, mayUnlabel, type Pieces, prefixesFor, type WriterStyle } from '../writer.ts';

export const STEP = '    ';
/** Values shorter than this together share a line. */
const SHORT = 72;

/** Text of several lines keeps them. A carriage return stays escaped, so that converting line ends cannot lose it. */
export function quote(text: string): string {
  if (!text.includes('\n')) return `"${escapeString(text)}"`;
  const parts = text.split(/([\n\t]|"(?!"|$))/);
  return `"""${parts.map((part, index) => (index % 2 === 1 ? part : escapeString(part))).join('')}"""`;
}

export const fitsLine = (parts: readonly string[]): boolean =>
  parts.length < SHORT && parts.join(', ').length <= SHORT && !parts.some((part) => part.includes('\n'));

class TurtleText {
  private readonly verbs = new Map<NamedNode, string>();
  private readonly annotations = new Map<Description, Map<number, Description[]>>();

  constructor(
    private readonly outline: GraphOutline,
    private readonly prefixes: Prefixes,
    private readonly style: WriterStyle,
  ) {
    for (const reifier of outline.reifiers) {
      if (!reifier.parent || !reifier.isAnnotation) continue;
      const held = this.annotations.get(reifier.parent) ?? new Map<number, Description[]>();
      this.annotations.set(reifier.parent, held);
      if (!held.has(reifier.position)) held.set(reifier.position, []);
      held.get(reifier.position)?.push(reifier);
    }
  }

  term(term: Term): string {
    if (term.termType === 'Literal') return this.literal(term);
    if (term.termType === 'BlankNode') return `_:${term.value}`;
    if (term.termType === 'Quad') return `<<( ${this.triple(term as Quad)} )>>`;
    return shrinkIri(term.value, this.prefixes) ?? `<${relativeSpelling(term.value, this.style) ?? term.value}>`;
  }

  statement(description: Description, indent: string): string {
    const { subject, predicates, objects } = description;
    const inner = indent + STEP;
    let lines = this.properties(description, inner);
    let head = this.term(subject);
    if (description.isAnonymous && isMadeUp(subject.value, this.style)) {
      const isReifier = predicates[0].value === REIFIES && objects[0].termType === 'Quad';
      const isOnly = isReifier && lines.length > 1 && predicates.lastIndexOf(predicates[0]) === 0;
      head = isOnly ? `<< ${this.triple(objects[0] as Quad)} >>` : '[]';
      if (isOnly) lines = lines.slice(1);
    }
    return `${indent}${head} ${lines.join(` ;\n${inner}`)} .\n`;
  }

  private triple({ subject, predicate, object }: Quad): string {
    return `${this.term(subject)} ${this.verb(predicate as NamedNode)} ${this.term(object)}`;
  }

  private literal(term: Literal): string {
    if (term.language) return quote(term.value) + languageSuffix(term);
    if (term.datatype.value === XSD_STRING) return quote(term.value);
    return isBareLiteral(term) ? term.value : `${quote(term.value)}^^${this.term(term.datatype)}`;
  }

  private verb(predicate: NamedNode): string {
    const text = this.verbs.get(predicate) ?? (predicate.value === RDF_TYPE ? 'a' : this.term(predicate));
    this.verbs.set(predicate, text);
    return text;
  }

  /** One entry for each predicate, to go on lines that have this indent. */
  private properties(description: Description, indent: string): string[] {
    const lines: string[] = [];
    for (const [predicate, positions] of byPredicate(description)) {
      if (description.isAnnotation && predicate.value === REIFIES) continue;
      const isBracketed = positions.every((at) => this.outline.nestedAt(description, at));
      const isAligned = positions.length === 1 || isBracketed;
      const values = positions.map((at) => this.annotated(description, at, isAligned ? indent : indent + STEP));
      const isJoined = isAligned ? positions.length === 1 || values.every((value) => value.includes('\n')) : false;
      lines.push(`${this.verb(predicate)} ${values.join(isJoined || fitsLine(values) ? ', ' : `,\n${indent}${STEP}`)}`);
    }
    return lines;
  }

  private annotated(holder: Description, position: number, indent: string): string {
    let text = this.object(holder, position, indent);
    const reifiers = this.annotations.get(holder)?.get(position) ?? [];
    for (const reifier of reifiers) {
      const lines = this.properties(reifier, indent + STEP);
      if (!reifier.isAnonymous || !isMadeUp(reifier.subject.value, this.style))
        text += ` ~ ${this.term(reifier.subject)}`;
      // A block with no tilde of its own would belong to the reifier before it.
      else if (lines.length === 0 || reifiers.length > 1) text += ' ~';
      if (lines.length > 0) text += ` ${this.block('{|', lines, '|}', indent)}`;
    }
    return text;
  }

  private object(holder: Description, position: number, indent: string): string {
    const nested = this.outline.nestedAt(holder, position);
    const object = holder.objects[position];
    if (!nested) return object.termType === 'NamedNode' && object.value === `${RDF}nil` ? '()' : this.term(object);
    const inner = indent + STEP;
    if (nested.isList) {
      const items = Array.from(this.outline.items(nested), ([cell, at]) => this.object(cell, at, inner));
      return fitsLine(items) ? `( ${items.join(' ')} )` : `(\n${inner}${items.join(`\n${inner}`)}\n${indent})`;
    }
    return nested.objects.length === 0 ? '[]' : this.block('[', this.properties(nested, inner), ']', indent);
  }

  private block(open: string, lines: readonly string[], close: string, indent: string): string {
    if (lines.length === 1 && fitsLine(lines)) return `${open} ${lines[0]} ${close}`;
    return `${open}\n${indent}${STEP}${lines.join(` ;\n${indent}${STEP}`)}\n${indent}${close}`;
  }
}

/** Turtle, or TriG when the outline has named graphs. */
export function* writeTurtle(outline: GraphOutline, style: WriterStyle): Pieces {
  yield* planNesting(outline, { mayUnlabel: mayUnlabel(style), fitsList: () => true, hasAnnotations: true });
  const prefixes = prefixesFor(outline, style);
  const text = new TurtleText(outline, prefixes, style);

  let head = style.base && !style.isBaseImplied ? `@base <${style.base}> .\n` : '';
  for (const [prefix, namespace] of Object.entries(prefixes)) {
    head += `@prefix ${prefix}: <${(style.isBaseImplied && relativeSpelling(namespace, style)) || namespace}> .\n`;
  }
  yield head;

  let gap = head && '\n';
  for (const { name, descriptions } of outline.graphs.values()) {
    const isNamed = name.termType !== 'DefaultGraph';
    if (isNamed) {
      yield `${gap}${text.term(name)} {\n`;
      gap = '';
    }
    for (const description of descriptions.values()) {
      if (description.parent) continue;
      yield gap + text.statement(description, isNamed ? STEP : '');
      gap = '\n';
    }
    if (isNamed) yield '}\n';
  }
}
