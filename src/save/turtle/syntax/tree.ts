// Nodes hold nothing but ranges, so whatever lies between two of them is layout or comment.

import type { TextSpan } from '../../splice.ts';

/** An IRI, a prefixed name, a blank-node label, `a`, a number or a boolean. */
export interface Word extends TextSpan {
  readonly kind: 'word';
}

export interface Quoted extends TextSpan {
  readonly kind: 'quoted';
  /** Just after the closing quote; a language tag or datatype follows. */
  readonly quoteEnd: number;
  readonly datatype?: Word;
}

/** The nth unlabelled blank node of the file, from 1, in the order that the reader makes them. */
export type BlankNumber = number;

/** `[ … ]` */
export interface Bracket extends TextSpan {
  readonly kind: 'bracket';
  readonly blank: BlankNumber;
  readonly block: Block;
}

/** `( … )` */
export interface List extends TextSpan {
  readonly kind: 'list';
  readonly items: readonly { readonly cell: BlankNumber; readonly node: Node }[];
}

/** `<<( s p o )>>`, or with a reifier `<< s p o ~ r >>`. */
export interface Triple extends TextSpan {
  readonly kind: 'triple';
  readonly parts: readonly [Node, Node, Node];
  readonly reifier?: Reifier;
}

export type Node = Word | Quoted | Bracket | List | Triple;

/** `~ name`, `~` alone, or an empty span where even the tilde is left out. */
export interface Reifier extends TextSpan {
  readonly name: Word | BlankNumber;
}

/** `~ r`, `{| … |}` or both. */
export interface Annotation extends TextSpan {
  readonly reifier: Reifier;
  readonly block?: Block;
}

/** One triple of a block. After a comma it starts at its object, and shares the verb of the entry before. */
export interface PredicateEntry extends TextSpan {
  readonly verb: Word;
  readonly object: Node;
  readonly annotations: readonly Annotation[];
}

/** A predicate-object list with the space around it: all that is inside `[ ]` or `{| |}`, or after a subject. */
export interface Block extends TextSpan {
  readonly entries: readonly PredicateEntry[];
}

/** It runs to its full stop, and on over a comment that ends the same line. */
export interface Statement extends TextSpan {
  readonly kind: 'statement';
  readonly subject: Node;
  readonly block: Block;
  /** The fourth term, in N-Quads. */
  readonly graph?: Word;
  /** The last statement of a TriG graph may go without. */
  readonly hasStop: boolean;
}

export interface Directive extends TextSpan {
  readonly kind: 'prefix' | 'base' | 'version';
  /** A prefix with its colon. */
  readonly name?: TextSpan;
  readonly value: TextSpan;
}

/** `GRAPH g {`, `g {` or `{`. */
export interface GraphStart extends TextSpan {
  readonly kind: 'open';
  readonly name?: Word | Bracket;
}

export interface GraphEnd extends TextSpan {
  readonly kind: 'close';
}

export type Item = Statement | Directive | GraphStart | GraphEnd;

export const hasOwnVerb = (entry: PredicateEntry): boolean => entry.start === entry.verb.start;

/** Visits a statement's nodes, parents first. */
export function walk(statement: Statement, visit: (node: Node) => void): void {
  const inReifier = (reifier?: Reifier): void => {
    if (typeof reifier?.name === 'object') visit(reifier.name);
  };
  const inBlock = (block?: Block): void => {
    for (const { verb, object, annotations } of block?.entries ?? []) {
      visit(verb);
      inNode(object);
      for (const annotation of annotations) {
        inReifier(annotation.reifier);
        inBlock(annotation.block);
      }
    }
  };
  const inNode = (node: Node): void => {
    visit(node);
    if (node.kind === 'quoted' && node.datatype) visit(node.datatype);
    else if (node.kind === 'bracket') inBlock(node.block);
    else if (node.kind === 'list') for (const item of node.items) inNode(item.node);
    else if (node.kind === 'triple') {
      node.parts.forEach(inNode);
      inReifier(node.reifier);
    }
  };
  inNode(statement.subject);
  inBlock(statement.block);
}
