import { append } from '../../rdf/group-by.ts';
import { iriFault } from '../../rdf/iri.ts';
import { XSD_STRING } from '../../rdf/namespaces.ts';
import { type Prefixes, shrinkIri } from '../../rdf/prefixes.ts';
import { escapeString, isBareLiteral, languageSuffix } from '../../rdf/term-text.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';

export function sparqlIri(iri: string): string {
  const fault = iriFault(iri);
  if (fault) throw new Problem(`“${iri}” cannot be written in SPARQL.`, { hint: fault });
  return `<${iri}>`;
}

/**
 * SPARQL 1.1 expands `\u0022` before it parses, even after an escaped backslash. So a `u` that follows a backslash in
 * the text is itself escaped, which reads the same whether a store expands first or not.
 */
export function sparqlString(text: string): string {
  const escaped = text.split(/(?<=\\)(?=[uU][0-9A-Fa-f]{4})/).map((part, index) => {
    if (index === 0) return escapeString(part);
    return `\\u00${part.charCodeAt(0).toString(16)}${escapeString(part.slice(1))}`;
  });
  return `"${escaped.join('')}"`;
}

export const variableList = (names: readonly string[]): string => names.map((name) => `?${name}`).join(' ');

/** Stores disagree about rarer names, and Virtuoso keeps `bif:` and `sql:` for itself. */
const PORTABLE_NAME = /^(?!bif:|sql:)(?:[A-Za-z]\w*)?:[A-Za-z]\w*(?:-\w+)*$/;

/** Writes terms for one request, and remembers which prefixes it has used. */
export class SparqlWriter {
  private readonly used = new Set<string>();

  constructor(private readonly prefixes: Prefixes = {}) {}

  get prologue(): string {
    return Array.from(this.used, (prefix) => `PREFIX ${prefix}: ${sparqlIri(this.prefixes[prefix])}\n`).join('');
  }

  iri(iri: string): string {
    const name = shrinkIri(iri, this.prefixes);
    if (!name || !PORTABLE_NAME.test(name)) return sparqlIri(iri);
    this.used.add(name.slice(0, name.indexOf(':')));
    return name;
  }

  term(term: Term): string {
    switch (term.termType) {
      case 'NamedNode':
        return this.iri(term.value);
      case 'BlankNode':
        return `_:${term.value}`;
      case 'Variable':
        return `?${term.value}`;
      case 'Quad':
        return `<<( ${this.triple(term as Quad)} )>>`;
      case 'DefaultGraph':
        return '';
      case 'Literal': {
        if (isBareLiteral(term)) return term.value;
        const isTyped = !term.language && term.datatype.value !== XSD_STRING;
        return sparqlString(term.value) + (isTyped ? `^^${this.iri(term.datatype.value)}` : languageSuffix(term));
      }
    }
  }

  triple({ subject, predicate, object }: Quad): string {
    return `${this.term(subject)} ${this.term(predicate)} ${this.term(object)}`;
  }

  /** `pattern` as it is for the default graph, and inside GRAPH for any other. */
  inGraph(graph: Term, pattern: string): string {
    return graph.termType === 'DefaultGraph' ? pattern : `GRAPH ${this.term(graph)} { ${pattern} }`;
  }

  /** Indented lines, one a triple, with one GRAPH block for each named graph. */
  block(quads: readonly Quad[], write: (quad: Quad) => string = (quad) => this.triple(quad)): string {
    const lines = new Map<string, string[]>();
    for (const quad of quads) {
      const graph = this.term(quad.graph);
      append(lines, graph, `  ${graph && '  '}${write(quad)} .\n`);
    }
    return Array.from(lines, ([graph, all]) =>
      graph ? `  GRAPH ${graph} {\n${all.join('')}  }\n` : all.join(''),
    ).join('');
  }
}
