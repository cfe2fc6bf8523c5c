import { Problem } from '../task/problem.ts';
import { RDF } from './namespaces.ts';
import { type Position, STRING, type TermParser } from './parse-term.ts';
import { factory, type Quad, quadOf, type Term } from './terms.ts';

/** An object, with the triples of the blank nodes that were written inside it. */
export interface NestedObject {
  readonly term: Term;
  readonly quads: readonly Quad[];
}

const MAX_DEPTH = 32;
const WORD = String.raw`(?:\\.|[^\s[\]();,])`;
const TOKEN = new RegExp(
  String.raw`<<\(.*?(?:\)>>\s*)+|[[\]();,]|(?:${STRING})?(?:\^\^)?<[^<>]*>|(?:${STRING})${WORD}*|${WORD}+`,
  'gs',
);
const [FIRST, REST, NIL] = ['first', 'rest', 'nil'].map((name) => factory.namedNode(RDF + name));

/** Reads `[ … ]` or `( … )` as in Turtle. Its terms are spelt as in a cell, except that text needs its quotes. */
export function parseNested(text: string, parser: TermParser, newBlank: () => Term): NestedObject {
  const tokens = (text.match(TOKEN) ?? []).reverse();
  const quads: Quad[] = [];
  const takes = (mark: string): boolean => tokens.at(-1) === mark && tokens.pop() === mark;
  const closes = (mark: string): boolean => {
    if (tokens.length === 0) throw new Problem(`The closing ${mark} is missing.`);
    return takes(mark);
  };

  function word(position: Position): Term {
    const token = tokens.pop();
    if (token === undefined || /^[[\]();,]$/.test(token)) {
      throw new Problem(`The ${position} is missing ${token ? `before “${token}”` : 'at the end'}.`);
    }
    if (position === 'object' && parser.formOf(token) === 'text' && !token.includes(':')) {
      throw new Problem(`“${token}” is not a term.`, { hint: 'Inside brackets, put text in quotes.' });
    }
    return parser.parse(token, parser.formOf(token) === 'text' && position === 'object' ? 'subject' : position);
  }

  /** A triple comes before those of its object, as in a file. */
  function state(subject: Term, predicate: Term, depth: number): void {
    const at = quads.length;
    const value = object(depth + 1);
    quads.splice(at, 0, quadOf(subject, predicate, value));
  }

  function object(depth: number): Term {
    if (depth > MAX_DEPTH) throw new Problem(`Brackets in a cell nest at most ${MAX_DEPTH} deep.`);
    if (takes('[')) {
      const node = newBlank();
      while (!closes(']')) {
        const predicate = word('predicate');
        do state(node, predicate, depth);
        while (takes(','));
        if (!takes(';') && tokens.length > 0 && tokens.at(-1) !== ']')
          throw new Problem(`A ; is missing before “${tokens.at(-1)}”.`);
      }
      return node;
    }
    if (!takes('(')) return word('object');
    const nextCell = (): Term => (closes(')') ? NIL : newBlank());
    const head = nextCell();
    for (let cell = head; cell !== NIL; ) {
      state(cell, FIRST, depth);
      const rest = nextCell();
      quads.push(quadOf(cell, REST, rest));
      cell = rest;
    }
    return head;
  }

  const term = object(1);
  if (tokens.length > 0) throw new Problem(`“${tokens.at(-1)}” follows the closing bracket.`);
  return { term, quads };
}
