import type { Graph } from '../document/graph.ts';
import { DEFAULT_GRAPH, type TermId } from '../document/term-id.ts';
import { RDF } from '../rdf/namespaces.ts';
import type { Quad, TermKey } from '../rdf/terms.ts';
import { isPause, type Steps } from './steps.ts';

/**
 * A term in a numbering that two graphs share. A term without blank nodes has one positive code in both. A blank
 * node, or a triple term that holds one, is a "node" of its own graph, and node n has the code ~n.
 */
export type TermCode = number;

export const [FIRST_CODE, REST_CODE] = [2, 3];

/** A graph's filled rows in file order, and the codes of their terms, four to a row. */
export interface CodedGraph {
  readonly rows: Int32Array;
  readonly quads: Int32Array;
}

/** The key with its language tag, if it has one, in lower case. */
export function foldedKey(key: TermKey): TermKey {
  if (key[0] !== '"') return key;
  const end = key.lastIndexOf('"') + 1;
  if (key[end] !== '@') return key;
  const tag = key.slice(end);
  const lower = tag.toLowerCase();
  return lower === tag ? key : key.slice(0, end) + lower;
}

export class TermCodes {
  /** By node: a blank node's label, or '' for a triple term. */
  readonly labels: string[] = [];
  /** By node, the codes of a triple term's parts. Inner terms come before the terms that hold them. */
  readonly parts = new Map<number, TermCode[]>();
  private readonly codes = new Map<string, TermCode>([
    ['', DEFAULT_GRAPH],
    [`${RDF}first`, FIRST_CODE],
    [`${RDF}rest`, REST_CODE],
  ]);

  constructor(private readonly exactTags: boolean) {}

  *encode({ terms, rows: table }: Graph): Steps<CodedGraph> {
    const known = new Int32Array(terms.limit);
    known[DEFAULT_GRAPH] = DEFAULT_GRAPH;
    const learn = (id: TermId): TermCode => {
      const key = terms.key(id);
      if (key.startsWith('_:')) return ~(this.labels.push(key.slice(2)) - 1);
      const term = key[0] === '[' ? terms.term(id) : undefined;
      if (term?.termType !== 'Quad') return this.ground(this.exactTags ? key : foldedKey(key));
      const { subject, predicate, object } = term as Quad;
      return this.triple([subject, predicate, object].map((part) => codeOf(terms.find(part))));
    };
    const codeOf = (id: TermId): TermCode => {
      if (known[id] === 0) known[id] = learn(id);
      return known[id];
    };
    const rows = table.inOrder();
    const quads = new Int32Array(rows.length * 4);
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at];
      quads[at * 4] = codeOf(table.subjects[row]);
      quads[at * 4 + 1] = codeOf(table.predicates[row]);
      quads[at * 4 + 2] = codeOf(table.objects[row]);
      quads[at * 4 + 3] = codeOf(table.graphs[row]);
      if (isPause(at)) yield;
    }
    return { rows, quads };
  }

  /** Gives the second graph's nodes, which start at `split`, the codes of their partners in the first. */
  unite({ quads }: CodedGraph, split: number, partners: Int32Array): void {
    const united = partners.map((partner, node) => ~(node >= split && partner >= 0 ? partner : node));
    const unite = (code: TermCode): TermCode => (code < 0 ? united[~code] : code);
    // A triple term is the same only if its parts are, whatever it was matched with.
    for (const [node, parts] of this.parts) {
      if (node >= split) united[node] = this.codes.get(`"${parts.map(unite)}`) ?? ~node;
    }
    for (let at = 0; at < quads.length; at++) quads[at] = unite(quads[at]);
  }

  private ground(key: string): TermCode {
    let code = this.codes.get(key);
    if (code === undefined) {
      code = this.codes.size + 1;
      this.codes.set(key, code);
    }
    return code;
  }

  private triple(parts: TermCode[]): TermCode {
    // No term's key has an opening quote alone.
    const key = `"${parts}`;
    if (parts.every((part) => part > 0) || this.codes.has(key)) return this.ground(key);
    const node = this.labels.push('') - 1;
    this.parts.set(node, parts);
    this.codes.set(key, ~node);
    return ~node;
  }
}
