import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';

export const MAX_DEPTH = 400;
const MAX_OBJECTS = 5_000_000;
const MAX_FAULTS = 20;

export interface JsonValue {
  readonly value: unknown;
  /** Strict JSON. */
  readonly text: string;
}

/** A comment line, the start of an object or of a list of objects, or a key that an excerpt begins with. */
const START = /^[ \t]*(?:#|\/\/).*|(?<![$\w])\{|^[ \t]*\[(?=\s*[{[])|^[ \t]*(?="[\w.@]+"\s*:)/gm;
/** Comments, a manual's `...` and callouts such as `<1>`, and the no-break spaces of a web page. */
const FILLER = /\/\/.*|#.*|\/\*[\s\S]*?(?:\*\/|$)|\.{3,}|…|<\d+>|[\u00a0\ufeff]+/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are what JSON forbids inside a string
const CONTROLS = /[\u0000-\u001f]/g;

const lineBreaksIn = (text: string): string => text.replace(/[^\n]+/g, '');

function place(text: string, offset: number): { line: number; column: number } {
  const before = text.slice(0, offset);
  return { line: lineBreaksIn(before).length + 1, column: offset - before.lastIndexOf('\n') };
}

function cutOff(text: string): Problem {
  const { line } = place(text, text.trimEnd().length);
  return new Problem('The JSON stops before it is complete.', { line, hint: 'Copy the whole reply again.' });
}

/** Makes strict JSON of the value at `start`. Line breaks are kept, so that an error names the user's own line. */
function mend(text: string, start: number): { json: string; end: number } {
  const isExcerpt = text[start] === '"';
  const pieces = isExcerpt ? ['{'] : [];
  let copied = start;
  let depth = isExcerpt ? 1 : 0;
  let objects = 0;
  let afterValue = false;
  /** A comma is held back until a value follows it. */
  let comma = -1;
  let commaPiece = -1;

  const replace = (from: number, to: number, by: string): void => {
    if (comma >= copied) {
      commaPiece = pieces.push(text.slice(copied, comma), ',') - 1;
      copied = comma + 1;
    }
    pieces.push(text.slice(copied, from), by);
    copied = to;
  };
  const dropComma = (): void => {
    if (comma < 0) return;
    replace(Math.max(copied, comma + 1), Math.max(copied, comma + 1), '');
    pieces[commaPiece] = ' ';
  };

  for (let at = start; at < text.length; at++) {
    const char = text[at];
    if (char === ' ' || char === '\n' || char === '\r' || char === '\t') continue;
    if (char === ',') {
      if (afterValue) comma = at;
      else replace(at, at + 1, ' ');
      afterValue = false;
      continue;
    }
    if (char === '}' || char === ']') {
      dropComma();
      if (--depth === 0)
        return { json: pieces.join('') + text.slice(copied, at) + (isExcerpt ? '}' : char), end: at + 1 };
      afterValue = true;
    } else if (char === '{' || char === '[') {
      if (++depth > MAX_DEPTH || ++objects > MAX_OBJECTS) throw tooBig(depth);
      afterValue = false;
    } else if (char === '"') {
      comma = -1;
      const end = stringEnd(text, at);
      const strict = strictString(text.slice(at, end));
      if (strict) replace(at, end, strict);
      at = end - 1;
      afterValue = true;
    } else {
      FILLER.lastIndex = at;
      const filler = FILLER.exec(text)?.[0];
      if (filler) {
        replace(at, at + filler.length, filler.replace(/./g, ' '));
        at += filler.length - 1;
        continue;
      }
      afterValue = true;
    }
    comma = -1;
  }
  if (!isExcerpt || depth > 1) throw cutOff(text);
  dropComma();
  return { json: `${pieces.join('')}${text.slice(copied)}}`, end: text.length };
}

function tooBig(depth: number): Problem {
  const size =
    depth > MAX_DEPTH ? `is nested more than ${MAX_DEPTH} levels deep` : `has over ${plural(MAX_OBJECTS, 'object')}`;
  return new Problem(`The JSON ${size}.`, { code: 'too-big', hint: 'Open a part of it, such as one shard.' });
}

function stringEnd(text: string, start: number): number {
  if (text.startsWith('"""', start)) {
    let close = text.indexOf('"""', start + 3);
    if (close < 0) throw cutOff(text);
    // The text itself may end in a quote, as a phrase query does.
    while (text[close + 3] === '"') close++;
    return close + 3;
  }
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  throw cutOff(text);
}

/** Undefined when the string is strict already. */
function strictString(quoted: string): string | undefined {
  if (quoted.startsWith('"""')) return JSON.stringify(quoted.slice(3, -3)) + lineBreaksIn(quoted);
  return quoted.search(CONTROLS) < 0 ? undefined : quoted.replace(CONTROLS, ' ') + lineBreaksIn(quoted);
}

function parse(json: string, text: string, start: number): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    const { message } = error as SyntaxError;
    const offset = /position (\d+)/.exec(message)?.[1];
    const line = offset === undefined ? undefined : place(text, start).line + place(json, Number(offset)).line - 1;
    const cause = message.replace(/( in JSON)? at position[\s\S]*| is not valid JSON$/, '').replace(/\s+/g, ' ');
    const hint = 'Mend it, or copy the reply again.';
    throw new Problem(`The JSON is malformed: ${cause}.`, { line, hint }, { cause: error });
  }
}

/** The JSON values in a copy from a console, a terminal, a log or a manual, and why any could not be read. */
export function jsonValues(text: string): { values: JsonValue[]; faults: Problem[] } {
  const values: JsonValue[] = [];
  const faults: Problem[] = [];
  for (let from = 0; faults.length < MAX_FAULTS; ) {
    START.lastIndex = from;
    const found = START.exec(text);
    if (!found) break;
    from = START.lastIndex;
    if (/^\s*[#/]/.test(found[0])) continue;
    const start = found[0].trim() ? from - 1 : from;
    try {
      const { json, end } = mend(text, start);
      from = end;
      values.push({ value: parse(json, text, start), text: json });
    } catch (error) {
      if (!(error instanceof Problem) || error.details.code === 'too-big') throw error;
      faults.push(error);
      // In a log of one object a line, a broken line must not take the following ones with it.
      const nextLine = text.indexOf('\n{"', start);
      if (nextLine >= 0) from = nextLine;
      else if (from <= start + 1) break;
    }
  }
  return { values, faults };
}
