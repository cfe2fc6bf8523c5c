// All that we use of N3 and that it does not publish: the numbering of terms, the store's indexes, and the tokens that
// pass from lexer to parser. package.json pins N3 because of this file, and the test beside it guards an upgrade.
//
// For each graph the store holds three nested objects, keyed by term id: subject → predicate → object ('spo'),
// predicate → object → subject ('pos') and object → subject → predicate ('osp'). Each level keeps its own size under a
// symbol, so a count needs no enumeration, and a level that empties is deleted.
import { EntityIndex, Lexer, Parser, type ParserOptions, Store } from 'n3';
import { factory, type Quad, type Term } from './terms.ts';

type Id = number;

declare module 'n3' {
  class EntityIndex {
    _id: Id;
    readonly _entities: Record<Id, string>;
    _termFromId(entity: string): import('./terms.ts').Term;
    _termToNumericId(term: import('./terms.ts').Term): Id | undefined;
    _termToNewNumericId(term: import('./terms.ts').Term): Id;
  }
}

/** The numbers that a store gives to terms. The default graph is 1. */
export class TermNumbering {
  private readonly entities = new EntityIndex();

  constructor(firstId: Id) {
    while (this.limit < firstId) this.entities._entities[++this.entities._id] = '';
  }

  /** One more than the highest id. */
  get limit(): Id {
    return this.entities._id + 1;
  }

  intern(term: Term): Id {
    return this.entities._termToNewNumericId(term);
  }

  find(term: Term): Id | undefined {
    return this.entities._termToNumericId(term);
  }

  term(id: Id): Term {
    return this.entities._termFromId(this.entities._entities[id]);
  }

  /** The term's key, except that a triple term is ".s.p.o", and an IRI that starts like another kind of term is in <>. */
  spelling(id: Id): string {
    return this.entities._entities[id];
  }

  newStore(): Store {
    return new Store([], { entityIndex: this.entities } as object);
  }
}

export type IndexOrder = 'spo' | 'pos' | 'osp';
type Level = { [id: Id]: Level; [size: symbol]: number };
type TopLevel = { [id: Id]: Level | Unbuilt; [size: symbol]: number };
type Indexes = Readonly<Record<'subjects' | 'predicates' | 'objects', TopLevel>>;
type OpenStore = Store & {
  readonly _graphs: Record<Id, Indexes>;
  _graphCount: number;
  _size: number;
  _addQuad(s: Id, p: Id, o: Id, g: Id): boolean;
  _removeQuad(s: Id, p: Id, o: Id, g: Id): boolean;
};

const SIZE = /* @__PURE__ */ ((): symbol => {
  const store = new Store() as OpenStore;
  store._addQuad(1, 1, 1, 1);
  return Object.getOwnPropertySymbols(store._graphs[1].subjects)[0];
})();

const emptyLevel = (): Level => ({ [SIZE]: 0 });

/** The second and third id of each row in one order, and the next row that has the same first id. 0 ends a chain. */
type RowChains = Readonly<Record<'seconds' | 'thirds' | 'next', Int32Array>>;

/** Holds the place of the two levels under one first id, until it has built them from its chain of rows. */
class Unbuilt {
  private level: Level | undefined;
  private last: number;

  constructor(
    private readonly top: TopLevel,
    private readonly id: Id,
    private readonly chains: RowChains,
    private row: number,
  ) {
    this.last = row;
  }

  append(row: number): void {
    this.chains.next[this.last] = row;
    this.last = row;
  }

  /** Takes at most that many rows, and gives the level once it is whole. Only then does the index get it. */
  build(rows: number): Level | undefined {
    const { seconds, thirds, next } = this.chains;
    this.level ??= emptyLevel();
    const { level } = this;
    for (let left = rows; left > 0 && this.row >= 0; left--) {
      const { row } = this;
      let leaf = level[seconds[row]];
      if (!leaf) {
        leaf = level[seconds[row]] = emptyLevel();
        level[SIZE]++;
      }
      leaf[thirds[row]] = null as never;
      leaf[SIZE]++;
      this.row = next[row] || -1;
      if (this.row < 0) this.top[this.id] = level;
    }
    return this.row < 0 ? level : undefined;
  }
}

function topOf(indexes: Indexes, order: IndexOrder): TopLevel {
  return order === 'spo' ? indexes.subjects : order === 'pos' ? indexes.predicates : indexes.objects;
}

/** The only way to what lies under a first id, so no reader can meet a level that is partly built. */
function under(top: TopLevel, first: Id): Level | undefined {
  const level = top[first];
  return level instanceof Unbuilt ? level.build(Infinity) : level;
}

function levelOf(indexes: Indexes | undefined, order: IndexOrder, first?: Id, second?: Id): TopLevel | undefined {
  if (!indexes) return undefined;
  const top = topOf(indexes, order);
  return first === undefined ? top : second === undefined ? under(top, first) : under(top, first)?.[second];
}

/**
 * A store, read by term ids. Without `graph`, a question is put to every graph: a list then names each id once, while a
 * count is the sum over the graphs. An id that is not in use, such as `NO_TERM`, finds nothing, except in `match`.
 */
export class IdIndex {
  private readonly open: OpenStore;
  private everyGraph: Indexes[] | undefined;
  private readonly unbuilt: Unbuilt[] = [];

  constructor(store: Store = new Store()) {
    this.open = store as OpenStore;
  }

  /** N3's own calls know nothing of unbuilt levels, so this builds all that are left. */
  get store(): Store {
    while (this.buildSome() > 0);
    return this.open;
  }

  /**
   * Gives an empty store these distinct quads, as four columns which it keeps. Only the top levels are made now. What
   * lies under an id is built when it is first read or altered, or by `buildSome`.
   */
  load([subjects, predicates, objects, graphs]: readonly Int32Array[]): void {
    const orders = [
      ['spo', subjects, predicates, objects],
      ['pos', predicates, objects, subjects],
      ['osp', objects, subjects, predicates],
    ] as const;
    for (const [order, firsts, seconds, thirds] of orders) {
      const chains = { seconds, thirds, next: new Int32Array(firsts.length) };
      let top: TopLevel = {};
      for (let row = 0; row < firsts.length; row++) {
        if (row === 0 || graphs[row] !== graphs[row - 1]) top = topOf(this.madeGraph(graphs[row]), order);
        const id = firsts[row];
        const known = top[id] as Unbuilt | undefined;
        if (known) known.append(row);
        else {
          const unbuilt = new Unbuilt(top, id, chains, row);
          this.unbuilt.push(unbuilt);
          top[id] = unbuilt;
          top[SIZE]++;
        }
      }
    }
    this.unbuilt.reverse();
    this.open._size = subjects.length;
    this.everyGraph = undefined;
  }

  /** Does a moment's work, and says how many first ids may still be unbuilt. */
  buildSome(): number {
    const { unbuilt } = this;
    for (let turn = 0; turn < 64 && unbuilt.at(-1)?.build(256); turn++) unbuilt.pop();
    return unbuilt.length;
  }

  add(subject: Id, predicate: Id, object: Id, graph: Id): void {
    this.beforeAltering(subject, predicate, object, graph);
    this.open._addQuad(subject, predicate, object, graph);
  }

  remove(subject: Id, predicate: Id, object: Id, graph: Id): void {
    this.beforeAltering(subject, predicate, object, graph);
    this.open._removeQuad(subject, predicate, object, graph);
  }

  /** The graphs that hold a quad. */
  graphs(): Id[] {
    return Object.keys(this.open._graphs).map(Number);
  }

  objects(subject: Id, predicate: Id, graph?: Id): Id[] {
    return this.ids('spo', subject, predicate, graph);
  }

  subjects(predicate: Id, object: Id, graph?: Id): Id[] {
    return this.ids('pos', predicate, object, graph);
  }

  predicates(subject: Id, graph?: Id): Id[] {
    return this.ids('spo', subject, undefined, graph);
  }

  has(subject: Id, predicate: Id, object: Id, graph?: Id): boolean {
    const among = graph === undefined ? this.all : [this.open._graphs[graph]];
    return among.some((indexes) => levelOf(indexes, 'spo', subject, predicate)?.[object] !== undefined);
  }

  /** What comes next in that order: `ids('pos')` is the predicates, and `ids('osp', o)` the subjects that point to o. */
  ids(order: IndexOrder, first?: Id, second?: Id, graph?: Id): Id[] {
    const among = graph === undefined ? this.all : [this.open._graphs[graph]];
    const found: Id[] = [];
    for (const indexes of among) for (const id in levelOf(indexes, order, first, second)) found.push(+id);
    return among.length > 1 && found.length > 1 ? [...new Set(found)] : found;
  }

  /** How many `ids` there are, in constant time for each graph. */
  count(order: IndexOrder, first?: Id, second?: Id, graph?: Id): number {
    if (graph !== undefined) return levelOf(this.open._graphs[graph], order, first, second)?.[SIZE] ?? 0;
    let sum = 0;
    for (const indexes of this.all) sum += levelOf(indexes, order, first, second)?.[SIZE] ?? 0;
    return sum;
  }

  /** Appends the matches in one graph to `found`, four ids each. Here 0 matches any term. */
  match(s: Id, p: Id, o: Id, g: Id, found: Id[]): void {
    const indexes = this.open._graphs[g];
    if (!indexes) return;
    if (s && p) {
      const objects = under(indexes.subjects, s)?.[p];
      if (!objects) return;
      if (!o) for (const id of Object.keys(objects)) found.push(s, p, +id, g);
      else if (o in objects) found.push(s, p, o, g);
    } else if (o && p) {
      for (const id in under(indexes.predicates, p)?.[o]) found.push(+id, p, o, g);
    } else if (o && s) {
      for (const id in under(indexes.objects, o)?.[s]) found.push(s, +id, o, g);
    } else if (o) {
      for (const id in under(indexes.objects, o)) this.match(+id, 0, o, g, found);
    } else if (p) {
      for (const id in under(indexes.predicates, p)) this.match(0, p, +id, g, found);
    } else if (s) {
      for (const id in under(indexes.subjects, s)) this.match(s, +id, 0, g, found);
    } else {
      for (const id in indexes.subjects) this.match(+id, 0, 0, g, found);
    }
  }

  private beforeAltering(subject: Id, predicate: Id, object: Id, graph: Id): void {
    this.everyGraph = undefined;
    const indexes = this.open._graphs[graph];
    if (!indexes || this.unbuilt.length === 0) return;
    under(indexes.subjects, subject);
    under(indexes.predicates, predicate);
    under(indexes.objects, object);
  }

  private madeGraph(graph: Id): Indexes {
    const { open } = this;
    if (!open._graphs[graph]) {
      open._graphs[graph] = Object.freeze({ subjects: emptyLevel(), predicates: emptyLevel(), objects: emptyLevel() });
      open._graphCount++;
    }
    return open._graphs[graph];
  }

  private get all(): Indexes[] {
    this.everyGraph ??= Object.values(this.open._graphs);
    return this.everyGraph;
  }
}

/** N3's token. `start` and `end` are columns from 0. */
export interface TurtleToken {
  readonly type: string;
  readonly value: string;
  readonly prefix: string;
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly endLine?: number;
  readonly tripleQuoted?: boolean;
}

/** A token that N3 would not have made, and how many characters it takes. */
export interface OddToken extends Pick<TurtleToken, 'type' | 'value' | 'prefix'> {
  readonly length: number;
}

type PassToken = (error: null, token: TurtleToken) => void;

const STAND_IN_TAG = '?';

interface OpenLexer {
  _input: string | null;
  _line: number;
  _linePosition: number;
  _previousMarker?: string;
  _langcode: RegExp;
  previousToken?: TurtleToken;
  _tokenizeToEnd(callback: (error: Error | null, token?: TurtleToken) => void, isFinished: boolean): void;
}

/** N3's lexer gives up at text that makes no token, and keeps only the line. This finds the place, and starts it anew. */
function resumeAtOddTokens(lexer: OpenLexer, oddToken: NonNullable<ParserTaps['oddToken']>): void {
  const tokenize = lexer._tokenizeToEnd.bind(lexer);
  lexer._langcode = /@([a-z]+(?:[-_][a-z0-9]+)*)(?=[^a-z0-9])/iy;
  lexer._tokenizeToEnd = (callback, isFinished) => {
    for (;;) {
      const [text, firstLine, firstColumn] = [lexer._input ?? '', lexer._line, lexer._linePosition];
      let failure: Error | undefined;
      tokenize((error, token) => {
        if (error) failure = error;
        else callback(null, token);
      }, isFinished);
      if (!failure) return;

      const { _line: line, previousToken: previous } = lexer;
      const breaks = /\r\n?|\n/g;
      for (let passed = firstLine; passed < line; passed++) breaks.test(text);
      const lineStart = line > firstLine ? breaks.lastIndex : -firstColumn;
      const gap = /[ \t]*(?:\^\^[ \t]*)?/y;
      gap.lastIndex = Math.max(
        0,
        lineStart + (previous && (previous.endLine ?? previous.line) === line ? previous.end : 0),
      );
      const odd = gap.test(text) ? oddToken(text, gap.lastIndex, line) : undefined;
      const isType = lexer._previousMarker === '^^';
      if (!odd || (isType && odd.value.includes('"'))) return callback(failure);

      const type = isType ? (odd.type === 'IRI' ? 'typeIRI' : 'type') : odd.type;
      const start = gap.lastIndex - lineStart;
      const token = { type, value: odd.value, prefix: odd.prefix, line, start, end: start + odd.length };
      const rest = text.slice(gap.lastIndex + odd.length);
      Object.assign(lexer, { _input: rest, _linePosition: token.end, _previousMarker: type, previousToken: token });
      callback(null, token);
    }
  };
}

interface ParserTaps {
  /** Asked where the text makes no token. With it, a language tag may also have “_”, and parts of any length. */
  oddToken?(text: string, at: number, line: number): OddToken | undefined;
  /** Sees each token first, and hands it to the parser by calling `pass`. */
  token(token: TurtleToken, pass: PassToken): void;
  quad(quad: Quad): void;
  prefix(prefix: string, namespace: string): void;
  /** There is no `token` when the lexer could not make one. */
  fault(message: string, line: number, token: TurtleToken | undefined): never;
}

export interface TappedParser {
  write(text: string): void;
  end(): void;
  /** Whether all that was written has become tokens. */
  isDrained(): boolean;
  /** Counts lines that it is not given, for the place of a later error. Gives the line that it is then on. */
  skipLines(count: number): number;
}

/** N3's parser with its tokens in view. It takes our `write` for a stream's, and so calls the taps before returning. */
export function tappedParser(options: ParserOptions, lineMode: boolean, taps: ParserTaps): TappedParser {
  const fail = (error: Error): never => {
    const { line, token } = (error as Error & { context: { line: number; token?: TurtleToken } }).context;
    return taps.fault(error.message.replace(/ on line \d+\.$/, ''), line, token);
  };
  const lexer = new Lexer({ lineMode, n3: false });
  const openLexer = lexer as unknown as OpenLexer;
  if (taps.oddToken) resumeAtOddTokens(openLexer, taps.oddToken);
  // The parser refuses a tag with a long part, so it is shown a stand-in, which its factory exchanges for the tag.
  const passLongTag = (token: TurtleToken, pass: PassToken): void => {
    const open = parser as unknown as { _factory: typeof factory };
    const tagOf = (language: string): string => (language === STAND_IN_TAG ? token.value : language);
    const literal: typeof factory.literal = (value, kind) =>
      typeof kind === 'object' && 'language' in kind
        ? factory.literal(value, { ...kind, language: tagOf(kind.language) })
        : factory.literal(value, typeof kind === 'string' ? tagOf(kind) : kind);
    open._factory = { ...(options.factory as typeof factory), literal };
    pass(null, { ...token, value: STAND_IN_TAG });
  };
  const tokenize = (input: never, pass: PassToken): void => {
    const passTag: PassToken = (_, token) =>
      /[^-]{9}/.test(token.value) ? passLongTag(token, pass) : pass(null, token);
    lexer.tokenize(input, (error, token) =>
      error
        ? fail(error)
        : taps.token(token as TurtleToken, token.type === 'langcode' && taps.oddToken ? passTag : pass),
    );
  };
  const listeners: Record<string, (text?: string) => void> = {};
  const stream = { on: (event: string, listener: () => void) => Object.assign(listeners, { [event]: listener }) };
  const parser = new Parser({ ...options, lexer: { tokenize } } as ParserOptions);
  parser.parse(
    stream as never,
    (error, quad) => (error ? fail(error) : quad && taps.quad(quad)),
    (prefix, namespace) => taps.prefix(prefix, namespace.value),
  );
  return {
    write: (text) => listeners.data(text),
    end: () => listeners.end(),
    isDrained: () => !openLexer._input,
    skipLines: (count) => {
      openLexer._line += count;
      return openLexer._line;
    },
  };
}
