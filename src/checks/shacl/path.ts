import type { TermId } from '../../document/term-id.ts';
import { RDF } from '../../rdf/namespaces.ts';
import type { Term } from '../../rdf/terms.ts';
import type { TermRef, WatchedGraph } from '../live/watched-graph.ts';
import { illFormed, type ShapesGraph } from './shapes-graph.ts';

const UNARY = ['inversePath', 'zeroOrMorePath', 'oneOrMorePath', 'zeroOrOnePath'] as const;
const MAX_PARTS = 1000;

export type ShaclPath =
  | { readonly kind: 'predicate'; readonly predicate: TermRef }
  | { readonly kind: 'sequence' | 'alternativePath' | (typeof UNARY)[number]; readonly parts: readonly ShaclPath[] };

export function readPath(root: Term, shapes: ShapesGraph, data: WatchedGraph): ShaclPath {
  let size = 0;
  const several = (head: Term, name: string): ShaclPath[] => {
    const parts = shapes.list(head, name).map(read);
    if (parts.length === 0) throw illFormed(`The list of sh:${name} is empty.`);
    return parts;
  };
  function read(node: Term): ShaclPath {
    if (++size > MAX_PARTS) throw illFormed(`Its path contains itself, or has over ${MAX_PARTS} parts.`);
    if (node.value === `${RDF}nil` || shapes.all(node, `${RDF}first`).length > 0) {
      return { kind: 'sequence', parts: several(node, 'path') };
    }
    if (node.termType === 'NamedNode') return { kind: 'predicate', predicate: data.ref(node) };
    const choices = shapes.one(node, 'alternativePath');
    if (choices) return { kind: 'alternativePath', parts: several(choices, 'alternativePath') };
    for (const kind of UNARY) {
      const inner = shapes.one(node, kind);
      if (inner) return { kind, parts: [read(inner)] };
    }
    throw illFormed(
      `sh:path takes a property or a path, not ${node.termType === 'BlankNode' ? 'this blank node' : shapes.text(node)}.`,
    );
  }
  return read(root);
}

const once = (ids: TermId[]): TermId[] => (ids.length > 1 ? [...new Set(ids)] : ids);

/** The nodes that the path leads to from a node, each once. */
export function followPath(path: ShaclPath, from: TermId, data: WatchedGraph, isBackwards: boolean = false): TermId[] {
  if (path.kind === 'predicate') {
    return isBackwards ? data.subjects(path.predicate.id, from) : data.objects(from, path.predicate.id);
  }
  const step = (part: ShaclPath, node: TermId): TermId[] => followPath(part, node, data, isBackwards);
  const { kind, parts } = path;
  switch (kind) {
    case 'inversePath':
      return followPath(parts[0], from, data, !isBackwards);
    case 'alternativePath':
      return once(parts.flatMap((part) => step(part, from)));
    case 'zeroOrOnePath':
      return once([from, ...step(parts[0], from)]);
    case 'sequence':
      return (isBackwards ? parts.toReversed() : parts).reduce(
        (nodes, part) => (nodes.length === 1 ? step(part, nodes[0]) : once(nodes.flatMap((node) => step(part, node)))),
        [from],
      );
    default: {
      const reached = new Set(kind === 'zeroOrMorePath' ? [from] : step(parts[0], from));
      for (const node of reached) for (const next of step(parts[0], node)) reached.add(next);
      return [...reached];
    }
  }
}

const SIGNS = { zeroOrMorePath: '*', oneOrMorePath: '+', zeroOrOnePath: '?' };

/** In SPARQL's notation. */
export function pathText(path: ShaclPath): string {
  if (path.kind === 'predicate') return `<${path.predicate.term.value}>`;
  const isList = path.kind === 'sequence' || path.kind === 'alternativePath';
  const parts = path.parts.map((part) =>
    part.kind === 'predicate' || (isList && part.kind === 'inversePath') ? pathText(part) : `(${pathText(part)})`,
  );
  if (path.kind === 'sequence' || path.kind === 'alternativePath')
    return parts.join(path.kind === 'sequence' ? ' / ' : ' | ');
  return path.kind === 'inversePath' ? `^${parts[0]}` : parts[0] + SIGNS[path.kind];
}
