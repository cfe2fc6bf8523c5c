import { TurtleScanner, UnexpectedSyntax } from './scanner.ts';
import type { Annotation, Block, Directive, Item, List, Node, PredicateEntry, Reifier, Triple, Word } from './tree.ts';

const KEYWORD = /@(prefix|base|version)|(prefix|base|version|graph)(?=[\s#<"'[])/iy;
const NO_ANNOTATIONS: readonly Annotation[] = [];
const ENDS_BLOCK = new Set(['.', ']', '|', '}', '']);
const STARTS_NO_NAME = new Set([...ENDS_BLOCK, ',', ';', '{', '~', '>']);
/**
 * A run of text that makes no blank node and ends no statement: names, punctuation, IRIs, plain strings, and the dot of
 * a number. The bound keeps the matcher's stack small.
 */
const INERT = /(?:[^"'<#.\\_[({}~]+|"[^"\\]+"|<[^<>]*>|_(?!:)|\.\d){0,1000}/y;

/** Reads Turtle, TriG, N-Triples and N-Quads into syntax trees, one top-level item at a time. */
export class SyntaxParser extends TurtleScanner {
  /** How many unlabelled blank nodes come before `position`. */
  blanks = 0;
  /** Hears of every word, and of those that name a reifier: the only subjects that do not start a statement. */
  onWord?: (word: Word) => void;
  onReifier?: (word: Word) => void;

  /** With `maySkim`, a statement may come without its entries, and `onWord` hears only of its subject and labels. */
  item(maySkim: boolean = false): Item | undefined {
    const char = this.peek();
    const start = this.position;
    if (char === '') return undefined;
    if (char === '{' || char === '}') {
      this.position++;
      return { kind: char === '{' ? 'open' : 'close', start, end: this.takeTrailingComment() };
    }

    KEYWORD.lastIndex = start;
    const match = char === '<' ? null : KEYWORD.exec(this.text);
    if (match) {
      this.position = KEYWORD.lastIndex;
      const keyword = (match[1] ?? match[2]).toLowerCase();
      if (keyword !== 'graph') return this.directive(keyword as Directive['kind'], start);
    }
    const subject = this.node();
    if ((subject.kind === 'word' || subject.kind === 'bracket') && this.takes('{')) {
      return { kind: 'open', start, end: this.takeTrailingComment(), name: subject };
    }

    if (maySkim && this.skim()) {
      const end = this.takeTrailingComment();
      return { kind: 'statement', start, end, subject, block: { start: subject.end, end, entries: [] }, hasStop: true };
    }

    const entries = this.entries();
    const lastToken = this.position;
    const next = this.peek();
    const graph = next === '.' || next === '}' ? undefined : this.word();
    const hasStop = this.takes('.');
    if (hasStop) this.takeTrailingComment();
    else if (next === '}') this.position = lastToken;
    else throw new UnexpectedSyntax(this.position);
    const end = this.position;
    return { kind: 'statement', start, end, subject, block: { start: subject.end, end, entries }, graph, hasStop };
  }

  override word(): Word {
    const word = super.word();
    this.onWord?.(word);
    return word;
  }

  /** Moves past the statement's full stop, several times as fast as parsing. At anything unusual, it stays put. */
  private skim(): boolean {
    const { text, position, blanks } = this;
    for (;;) {
      const from = this.position;
      INERT.lastIndex = from;
      INERT.test(text);
      const at = INERT.lastIndex;
      const char = text[at];
      this.position = at;
      if (char === '.' && !(text.charCodeAt(at + 1) > 32)) return this.takes('.');
      if (char === '"' || char === "'") this.quoted();
      else if (char === '#') this.peek();
      else if (char === '_' && text.charCodeAt(at - 1) <= 32) this.word();
      else if (this.takes('[')) this.blanks++;
      else if (at === from) break;
    }
    [this.position, this.blanks] = [position, blanks];
    return false;
  }

  private directive(kind: Directive['kind'], start: number): Directive {
    const name = kind === 'prefix' ? super.word() : undefined;
    const value = this.peek() === '<' ? super.word() : this.quoted(false);
    if (this.text[start] === '@') this.expect('.');
    return { kind, start, end: this.takeTrailingComment(), name, value };
  }

  private node(): Node {
    const char = this.peek();
    const start = this.position;
    if (char === '"' || char === "'") return this.quoted();
    if (char === '(') return this.list();
    if (char === '<' && this.text[start + 1] === '<') return this.triple();
    if (char !== '[') return this.word();
    this.position++;
    const blank = ++this.blanks;
    const block = this.block(']');
    return { kind: 'bracket', start, end: this.position, blank, block };
  }

  private list(): List {
    const start = this.position++;
    const items: List['items'][number][] = [];
    while (!this.takes(')')) items.push({ cell: ++this.blanks, node: this.node() });
    return { kind: 'list', start, end: this.position, items };
  }

  private triple(): Triple {
    const start = this.position;
    const isTerm = this.text[start + 2] === '(';
    this.position += isTerm ? 3 : 2;
    const parts = [this.node(), this.node(), this.node()] as const;
    const reifier = isTerm ? undefined : this.reifier(parts[2].end);
    this.expect(isTerm ? ')>>' : '>>');
    return { kind: 'triple', start, end: this.position, parts, reifier };
  }

  /** `otherwise` is where a reifier that is left out would go. */
  private reifier(otherwise: number): Reifier {
    if (!this.takes('~')) return { start: otherwise, end: otherwise, name: ++this.blanks };
    const start = this.position - 1;
    if (this.takes('[')) return { start, end: this.expect(']') + 1, name: ++this.blanks };
    if (STARTS_NO_NAME.has(this.peek())) {
      this.position = start + 1;
      return { start, end: start + 1, name: ++this.blanks };
    }
    const name = this.word();
    this.onReifier?.(name);
    return { start, end: name.end, name };
  }

  private block(closer: string): Block {
    const start = this.position;
    const entries = this.entries();
    return { start, end: this.expect(closer), entries };
  }

  /** Leaves the position just after the last token that it took. */
  private entries(): PredicateEntry[] {
    const entries: PredicateEntry[] = [];
    let end = this.position;
    while (!ENDS_BLOCK.has(this.peek())) {
      const verb = this.word();
      let isFirst = true;
      do {
        const object = this.node();
        const annotations = this.annotations();
        end = annotations.length > 0 ? annotations[annotations.length - 1].end : object.end;
        entries.push({ start: isFirst ? verb.start : object.start, end, verb, object, annotations });
        isFirst = false;
      } while (this.takes(','));
      if (!this.sees(';')) break;
      while (this.takes(';')) end = this.position;
    }
    this.position = end;
    return entries;
  }

  private annotations(): readonly Annotation[] {
    let annotations = NO_ANNOTATIONS;
    for (let char = this.peek(); char === '~' || char === '{'; char = this.peek()) {
      const start = this.position;
      const reifier = this.reifier(start);
      const block = this.takes('{|') ? this.block('|}') : undefined;
      if (!block && char === '{') throw new UnexpectedSyntax(start);
      annotations = [...annotations, { start, end: block ? block.end + 2 : reifier.end, reifier, block }];
    }
    return annotations;
  }
}
