import { freshLabels } from '../../compare/to-change.ts';
import type { Graph } from '../../document/graph.ts';
import { append } from '../../rdf/group-by.ts';
import { mapBlankNodes } from '../../rdf/term-parts.ts';
import { factory, type Quad, type Term, termKey } from '../../rdf/terms.ts';
import { bySubject } from '../../resources/description.ts';

/** Bounds the comparison of one value, which also ends it on a cycle. Past it, the value counts as new. */
const MOST_STEPS = 2000;
const DEEPEST = 200;

const isBlank = (term: Term): boolean => term.termType === 'BlankNode';

type QuadsOf = (subject: Term) => readonly Quad[];

/** A blank node's tree as text without labels, and its nodes in the order of that text. */
function shapeOf(root: Term, quadsOf: QuadsOf): { text: string; nodes: Term[] } | undefined {
  let steps = 0;
  let isTooDeep = false;
  const visit = (node: Term, depth: number): { text: string; nodes: Term[] } => {
    if (!isBlank(node)) return { text: JSON.stringify(termKey(node)), nodes: [] };
    const quads = quadsOf(node);
    steps += quads.length;
    isTooDeep ||= steps > MOST_STEPS || depth > DEEPEST;
    const parts = (isTooDeep ? [] : quads)
      .map(({ predicate, object }) => ({ predicate: predicate.value, ...visit(object, depth + 1) }))
      .map(({ predicate, text, nodes }) => ({ text: `${predicate} ${text}`, nodes }))
      .sort((a, b) => (a.text < b.text ? -1 : a.text > b.text ? 1 : 0));
    return {
      text: `[${parts.map(({ text }) => text).join(';')}]`,
      nodes: [node, ...parts.flatMap(({ nodes }) => nodes)],
    };
  };
  const shape = visit(root, 0);
  return isTooDeep ? undefined : shape;
}

/** Gives arriving blank nodes their places in a graph. */
export class BlankNodePlacer {
  private readonly placed = new Map<string, Term>();
  private readonly taken = new Set<string>();
  /** By subject and predicate, then by shape: the graph's blank values that nothing has been matched to yet. */
  private readonly candidates = new Map<string, Map<string, Term[][]>>();
  private readonly arriving: Map<string, Quad[]>;
  private readonly freshLabel: () => string;

  /** `reserved` starts the labels that the graph's file gives to its unlabelled nodes. */
  constructor(
    quads: readonly Quad[],
    private readonly graph: Graph,
    reserved: string,
  ) {
    this.freshLabel = freshLabels(graph, { reserved });
    this.arriving = bySubject(quads.filter(({ subject }) => isBlank(subject)));
  }

  /** Keeps a node of the graph's own as it is. */
  keep(node: Term): void {
    this.placed.set(node.value, node);
  }

  /** Takes a blank value for the graph's own when that has the same tree there, so a second merge adds nothing. */
  match({ subject, predicate, object }: Quad): void {
    if (!isBlank(object) || this.placed.has(object.value)) return;
    if (isBlank(subject) && this.placed.get(subject.value) !== subject) return;
    const candidates = this.candidatesAt(subject, predicate);
    const shape = candidates.size > 0 ? shapeOf(object, (node) => this.arriving.get(termKey(node)) ?? []) : undefined;
    const twins = shape && candidates.get(shape.text)?.shift();
    if (!twins || shape.nodes.some(({ value }) => this.placed.has(value))) return;
    if (twins.some(({ value }) => this.taken.has(value))) return;
    shape.nodes.forEach((node, index) => {
      this.placed.set(node.value, twins[index]);
      this.taken.add(twins[index].value);
    });
  }

  /** Every unmatched node gets a label that the graph has never used. */
  place(quad: Quad): Quad {
    return mapBlankNodes(quad, ({ value }) => {
      const node = this.placed.get(value) ?? factory.blankNode(this.freshLabel());
      this.placed.set(value, node);
      return node;
    });
  }

  private candidatesAt(subject: Term, predicate: Term): Map<string, Term[][]> {
    const key = `${predicate.value} ${termKey(subject)}`;
    const known = this.candidates.get(key);
    if (known) return known;
    const shapes = new Map<string, Term[][]>();
    this.candidates.set(key, shapes);
    const { graph } = this;
    const quadsOf: QuadsOf = (node) => [...graph.quads(graph.rowsWith('subject', graph.terms.find(node)))];
    const values = graph.index.objects(graph.terms.find(subject), graph.terms.find(predicate));
    for (const value of values.map((id) => graph.terms.term(id)).filter(isBlank)) {
      const shape = shapeOf(value, quadsOf);
      if (shape) append(shapes, shape.text, shape.nodes);
    }
    return shapes;
  }
}
