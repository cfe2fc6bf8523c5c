import { ExactNumber, type Json } from '../../formats/json/json.ts';
import type { Alphabet } from '../job.ts';

const UNIT = /\\u[dD][89abAB]..\\u....|\\u....|\\.|./gsu;
const SAMPLE_LENGTH = 1 << 18;

/** Spells strings and numbers with the escapes that a file prefers. */
export class JsonSpeller {
  private readonly escapesSlashes: boolean;
  private readonly hasCapitalHex: boolean;

  constructor(
    text: string,
    private readonly alphabet: Alphabet,
  ) {
    const sample = text.slice(0, SAMPLE_LENGTH);
    this.escapesSlashes = sample.includes(':\\/\\/') && !sample.includes('://');
    this.hasCapitalHex = /\\u\d*[A-F]/.test(sample.match(/\\u\w{4}/g)?.join(' ') ?? '');
  }

  /** In place of the token `old`, the start and the end that two strings share keep their spelling. */
  token(value: Json, old: string = '""'): string {
    if (typeof value !== 'string') return value instanceof ExactNumber ? value.text : String(value);
    const units = (old.startsWith('"') && old.slice(1, -1).match(UNIT)) || [];
    const meanings: string[] = units.map((unit) => (unit.startsWith('\\') ? JSON.parse(`"${unit}"`) : unit));
    let [first, last, from, to] = [0, units.length, 0, value.length];
    while (first < last && value.startsWith(meanings[first], from)) from += meanings[first++].length;
    while (last > first && to - meanings[last - 1].length >= from && value.endsWith(meanings[last - 1], to))
      to -= meanings[--last].length;
    return `"${units.slice(0, first).join('')}${this.escaped(value.slice(from, to))}${units.slice(last).join('')}"`;
  }

  private escaped(value: string): string {
    const hex = (unit: string): string => {
      const digits = unit.charCodeAt(0).toString(16).padStart(4, '0');
      return `\\u${this.hasCapitalHex ? digits.toUpperCase() : digits}`;
    };
    const body = JSON.stringify(value)
      .slice(1, -1)
      .replace(/[^\0-\x7F]/gu, (char) => (this.alphabet.holds(char) ? char : char.split('').map(hex).join('')));
    return this.escapesSlashes ? body.replaceAll('/', '\\/') : body;
  }
}
