import { Problem } from '../../task/problem.ts';
import { Slicer } from '../../task/slicer.ts';
import { placeAfter } from '../decoding/decode.ts';
import { MAX_NESTING, tooDeep } from '../limits.ts';
import { explainStrayText } from '../stray-text.ts';

/** A number as written, where a JavaScript number would change its digits. */
export class ExactNumber {
  constructor(readonly text: string) {}

  toJSON(): number {
    return Number(this.text);
  }
}

const OFFSET = Symbol('offset');

export type Json = null | boolean | number | string | ExactNumber | Json[] | JsonObject;
export interface JsonObject {
  [key: string]: Json;
  [OFFSET]?: number;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof ExactNumber);
}

export const asArray = (value: Json | undefined): Json[] =>
  Array.isArray(value) ? value : value === undefined ? [] : [value];

/** Where an object from `parseJson` begins in the text. */
export const offsetOf = (object: JsonObject): number => object[OFFSET] ?? 0;

const SPACE = /[ \t\r\n]*/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids these in a string
const PLAIN_TEXT = /[^"\\\u0000-\u001F]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y;
const SCALAR = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const TO_NEXT_RECORD = /[ \t]*[\r\n][ \t\r\n]*(?=\{)/y;
const WORDS = new Map<string, Json>(Object.entries({ true: true, false: false, null: null }));

class Scanner {
  at = 0;

  constructor(readonly text: string) {}

  fail(message: string, hint?: string): never {
    const place = placeAfter(this.text.slice(0, this.at));
    if (this.at < this.text.length) throw new Problem(message, { code: 'syntax', hint, ...place });
    throw new Problem('The JSON ends too early.', { code: 'syntax', hint: 'The file may be cut off.', ...place });
  }

  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    const isFound = pattern.test(this.text);
    if (isFound) this.at = pattern.lastIndex;
    return isFound;
  }

  /** The next character that is not white space. */
  peek(): string | undefined {
    if (this.text.charCodeAt(this.at) <= 32) this.skip(SPACE);
    return this.text[this.at];
  }

  unexpected(wanted: string): never {
    const stray = explainStrayText(this.text.slice(this.at, this.at + 8));
    if (stray) this.fail(stray.message, stray.hint);
    const word = /^(?:NaN|-?Infinity|None|True|False|undefined)/.exec(this.text.slice(this.at, this.at + 9))?.[0];
    if (word) this.fail(`JSON has no “${word}”.`, 'Write a number, true, false or null, or put it in quotes.');
    const found = this.text[this.at];
    const hints: Record<string, string> = { '/': 'JSON has no comments.', "'": 'JSON takes only double quotes.' };
    const followsComma = /[\]}]/.test(found) && this.text.slice(0, this.at).trimEnd().endsWith(',');
    this.fail(
      `JSON needs ${wanted} here, not “${found}”.`,
      followsComma ? 'Delete the comma before it.' : hints[found],
    );
  }

  string(): string {
    const start = this.at++;
    let hasEscapes = false;
    for (this.skip(PLAIN_TEXT); this.text[this.at] !== '"'; this.skip(PLAIN_TEXT)) {
      if (this.text[this.at] !== '\\')
        this.fail('This string is not closed on its line.', 'Write a line break as \\n.');
      if (!this.skip(ESCAPE)) this.fail('This is not a valid escape.', 'Write a backslash as \\\\.');
      hasEscapes = true;
    }
    this.at++;
    return hasEscapes ? JSON.parse(this.text.slice(start, this.at)) : this.text.slice(start + 1, this.at - 1);
  }

  scalar(): Json {
    const start = this.at;
    if (this.text[start] === '"') return this.string();
    if (!this.skip(SCALAR)) this.unexpected('a value');
    const word = this.text.slice(start, this.at);
    if (WORDS.has(word)) return WORDS.get(word) as Json;
    return String(Number(word)) === word ? Number(word) : new ExactNumber(word);
  }

  key(): string {
    if (this.peek() !== '"') this.unexpected('a key in double quotes');
    const key = this.string();
    if (this.peek() !== ':') this.unexpected('“:”');
    this.at++;
    return key;
  }
}

/** Where an item of an array, or an entry of an object, is written. An item starts at its `keyStart`. */
export interface JsonMember {
  readonly key?: string;
  readonly keyStart: number;
  readonly keyEnd: number;
  readonly start: number;
  readonly end: number;
}

const TO_BRACKET = /[^"[\]{}]*/y;

function skipValue(scanner: Scanner): void {
  const { text } = scanner;
  let depth = 0;
  do {
    if (depth > 0) scanner.skip(TO_BRACKET);
    const char = text[scanner.at];
    if (!'[]{}'.includes(char)) scanner.scalar();
    else [depth, scanner.at] = [depth + ('[{'.includes(char) ? 1 : -1), scanner.at + 1];
  } while (depth > 0);
}

/** The members of the array or object that opens at this place in valid JSON. */
export function membersAt(text: string, opening: number): JsonMember[] {
  const scanner: Scanner = new Scanner(text);
  const members: JsonMember[] = [];
  for (scanner.at = opening; text[scanner.at] === ',' || scanner.at === opening; scanner.peek()) {
    scanner.at++;
    if (']}'.includes(scanner.peek() as string)) break;
    const keyStart = scanner.at;
    const key = text[opening] === '{' ? scanner.string() : undefined;
    const keyEnd = scanner.at;
    if (key !== undefined && scanner.peek()) scanner.at++;
    scanner.peek();
    const start = scanner.at;
    skipValue(scanner);
    members.push({ key, keyStart, keyEnd, start, end: scanner.at });
  }
  return members;
}

/** The objects of a text that has several, each on lines of its own, with no array around them. */
export function recordsIn(text: string): JsonMember[] {
  const scanner: Scanner = new Scanner(text);
  const records: JsonMember[] = [];
  while (scanner.peek()) {
    const start = scanner.at;
    skipValue(scanner);
    records.push({ keyStart: start, keyEnd: start, start, end: scanner.at });
  }
  return records;
}

export interface JsonOptions {
  /** Takes objects that follow each other on new lines, as in NDJSON, for an array of them. */
  readonly takesRecords?: boolean;
  readonly signal?: AbortSignal;
  readonly onRepeatedKey?: (key: string) => void;
}

/** Unlike `JSON.parse`, this keeps every digit, says where an error is, notices repeated keys, and works in slices. */
export async function parseJson(text: string, options: JsonOptions = {}): Promise<Json> {
  const scanner: Scanner = new Scanner(text);
  const slicer = new Slicer(options.signal);
  const top: Json[] = [];
  const open: (Json[] | JsonObject)[] = [];

  for (let count = 1; ; count++) {
    if (count % 4096 === 0 && slicer.due) await slicer.pause();
    const holder = open.at(-1) ?? top;
    const key = Array.isArray(holder) ? '' : scanner.key();
    const first = scanner.peek();
    const container = first === '[' ? [] : first === '{' ? { [OFFSET]: scanner.at } : undefined;
    const value = container ?? scanner.scalar();
    if (Array.isArray(holder)) {
      holder.push(value);
    } else {
      if (Object.hasOwn(holder, key)) options.onRepeatedKey?.(key);
      if (key === '__proto__') Object.defineProperty(holder, key, { value, enumerable: true, configurable: true });
      else holder[key] = value;
    }

    if (container) {
      if (open.push(container) > MAX_NESTING) throw tooDeep(placeAfter(text.slice(0, scanner.at)));
      scanner.at++;
      if (scanner.peek() !== (first === '[' ? ']' : '}')) continue;
    }
    while (open.length > 0 && scanner.peek() !== ',') {
      const closer = Array.isArray(open.pop()) ? ']' : '}';
      if (scanner.peek() !== closer) scanner.unexpected(`“,” or “${closer}”`);
      scanner.at++;
    }
    if (open.length > 0) scanner.at++;
    else if (!options.takesRecords || !isObject(top[0]) || !scanner.skip(TO_NEXT_RECORD)) break;
  }
  if (scanner.peek() !== undefined)
    scanner.fail('There is more text after the end of the JSON.', 'Look for an extra bracket.');
  return top.length > 1 ? top : top[0];
}
