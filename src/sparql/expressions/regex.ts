import { RE2JS, RE2JSSyntaxException } from 're2js';
import { XSD, XSD_STRING } from '../../rdf/namespaces.ts';
import { factory, type Literal, type Term } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { escapePattern } from '../../text/text-pattern.ts';
import type { Algebra } from '../algebra.ts';
import { xpathClass } from './xpath-classes.ts';

/** The most steps that a pattern may take, at worst, in the browser's own engine, which cannot be interrupted. */
const NATIVE_STEPS = 1e7;
const CACHED_PATTERNS = 100;
const ESCAPE_OR_CLASS = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\]\\])*\]/gsu;
const ESCAPE_CLASS_OR_SIGN = new RegExp(`${ESCAPE_OR_CLASS.source}|[.^$]`, 'gsu');
const WORD = String.raw`\p{L}\p{M}\p{N}_`;
const WORD_BEYOND_ASCII = new RegExp(String.raw`(?!\w)[${WORD}]`, 'u');
const BOUNDARY = `(?<=[${WORD}])(?![${WORD}])|(?<![${WORD}])(?=[${WORD}])`;
const BOUNDARIES: Readonly<Record<string, string>> = { '\\b': `(?:${BOUNDARY})`, '\\B': `(?!${BOUNDARY})` };
/** JavaScript would also end a line at a carriage return. */
const LINE_ENDS: Readonly<Record<string, string>> = { '^': String.raw`(?<![^\n])`, $: String.raw`(?=$)(?![^\n])` };
const BOOLEAN = factory.namedNode(`${XSD}boolean`);

/** An XPath regular expression that never backtracks for long: where it could, a linear-time engine runs it. */
class SafeRegex {
  readonly groupCount: number;
  readonly matchesEmpty: boolean;
  private readonly native: RegExp;
  private readonly longestNativeText: number;
  private readonly hasBoundary: boolean;
  private linear: RE2JS | undefined;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    const anchored = pattern.replace(
      ESCAPE_CLASS_OR_SIGN,
      (part) => BOUNDARIES[part] ?? ((flags.includes('m') && LINE_ENDS[part]) || part),
    );
    this.native = new RegExp(anchored, `${flags}gu`);
    this.groupCount = (new RegExp(`|${anchored}`, 'u').exec('')?.length ?? 1) - 1;
    this.matchesEmpty = ''.search(this.native) >= 0;
    this.hasBoundary = pattern.match(ESCAPE_OR_CLASS)?.some((part) => part in BOUNDARIES) ?? false;
    const bare = pattern.replace(ESCAPE_OR_CLASS, 'x').replaceAll('(?:', '(');
    const repeats = bare.match(/[*+{]/g)?.length ?? 0;
    const choices = 2 ** (bare.match(/[?|]/g)?.length ?? 0);
    this.longestNativeText = /\)[*+{]/.test(bare) ? 8 : (NATIVE_STEPS / choices) ** (1 / (repeats + 1));
  }

  test(text: string): boolean {
    return text.length <= this.longestNativeText ? text.search(this.native) >= 0 : this.linearEngine(text).test(text);
  }

  replace(text: string, substitute: (group: (number: number) => string | undefined) => string): string {
    let [result, end] = ['', 0];
    const append = (from: number, to: number, group: (number: number) => string | undefined): void => {
      result += text.slice(end, from) + substitute(group);
      end = to;
    };
    if (text.length <= this.longestNativeText) {
      for (const match of text.matchAll(this.native))
        append(match.index, match.index + match[0].length, (n) => match[n]);
    } else {
      const matcher = this.linearEngine(text).matcher(text);
      const group = (n: number): string | undefined => (n <= matcher.groupCount() && matcher.group(n)) || undefined;
      while (matcher.find()) append(matcher.start(), matcher.end(), group);
    }
    return result + text.slice(end);
  }

  private linearEngine(text: string): RE2JS {
    // Its word boundaries know only ASCII.
    if (this.hasBoundary && WORD_BEYOND_ASCII.test(text)) {
      throw new Problem(`The pattern “${this.pattern}” could run for ever on this text.`, {
        hint: 'Write (^|\\W) or (\\W|$) in place of \\b, or use fewer repeats.',
      });
    }
    try {
      this.linear ??= RE2JS.compile((this.flags && `(?${this.flags})`) + RE2JS.translateRegExp(this.pattern));
      return this.linear;
    } catch (cause) {
      if (!(cause instanceof RE2JSSyntaxException)) throw cause;
      const hint = 'Write it without back-references and look-arounds, or with fewer repeats.';
      throw new Problem(`The pattern “${this.pattern}” could run for ever on this text.`, { hint }, { cause });
    }
  }
}

const cache = new Map<string, SafeRegex>();

function stringLiteral(term: Term | undefined, allowLanguage: boolean = false): Literal {
  if (term?.termType === 'Literal' && (term.datatype.value === XSD_STRING || (allowLanguage && term.language)))
    return term;
  throw new TypeError('A string was expected.');
}

/** In XPath words and digits are of every script, and white space is just four characters. */
const IN_CLASS: Readonly<Record<string, string>> = {
  '\\w': WORD,
  '\\W': String.raw`\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\p{S}\p{Z}\p{C}`,
  '\\s': String.raw` \t\n\r`,
  '\\S': `\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F!-${String.fromCodePoint(0x10ffff)}`,
  '\\d': String.raw`\p{Nd}`,
  '\\D': String.raw`\P{Nd}`,
};

const membersOf = (sequence: string): string | undefined => IN_CLASS[sequence] ?? xpathClass(sequence);

/** An escape or a class of XPath. An escaped hyphen may stand anywhere there, and here only in a class. */
function inJavaScript(part: string): string {
  if (part[0] === '[') {
    return part.replace(/(\\[pP]\{[^}]*\}|\\.)(-?)/gs, (whole, escaped, hyphen) => {
      const members = membersOf(escaped);
      return members ? members + (hyphen && '\\-') : whole;
    });
  }
  if (part === '\\W') return `[^${WORD}]`;
  const members = membersOf(part);
  return part === '\\-' ? '-' : members ? `[${members}]` : part;
}

function regexOf(patternTerm: Term, flagsTerm: Term | undefined): SafeRegex {
  let pattern = stringLiteral(patternTerm).value;
  const flags = flagsTerm ? stringLiteral(flagsTerm).value : '';
  const key = `${flags} ${pattern}`;
  let regex = cache.get(key);
  if (regex) return regex;
  if (!/^[imsxq]*$/.test(flags)) throw new TypeError('The flags are i, m, s, x and q.');
  if (flags.includes('q')) pattern = escapePattern(pattern);
  else if (flags.includes('x')) pattern = pattern.replace(/(\\.|\[(?:\\.|[^\]\\])*\])|[ \t\r\n]/gs, '$1');
  const dot = flags.includes('s') ? '.' : String.raw`[^\n\r]`;
  pattern = pattern.replace(ESCAPE_CLASS_OR_SIGN, (part) => (part === '.' ? dot : inJavaScript(part)));
  regex = new SafeRegex(pattern, [...new Set(flags.replace(/[xq]/g, ''))].join(''));
  if (cache.size === CACHED_PATTERNS) cache.clear();
  cache.set(key, regex);
  return regex;
}

/** A test of text against constant arguments of REGEX; undefined when they are no regular expression. */
export function regexTest(pattern: Term, flags?: Term): ((text: string) => boolean) | undefined {
  try {
    const compiled = regexOf(pattern, flags);
    return (text) => compiled.test(text);
  } catch (error) {
    if (error instanceof TypeError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Why a REGEX or REPLACE with a constant pattern fails on every row. */
export function patternFault({ operator, args }: Algebra.OperatorExpression): string | undefined {
  const [pattern, flags] = [args[1], args[operator.toLowerCase() === 'regex' ? 2 : 3]];
  if (pattern.subType !== 'term' || pattern.term.termType !== 'Literal') return undefined;
  if (flags && (flags.subType !== 'term' || flags.term.termType !== 'Literal')) return undefined;
  const named = `The pattern “${pattern.term.value.slice(0, 80)}”`;
  const test = regexTest(pattern.term, flags?.term);
  if (!test) return `${named} or its flags are not valid, so it fails on every row.`;
  if (operator.toLowerCase() === 'regex' || !test('')) return undefined;
  return `${named} matches empty text, which REPLACE does not allow, so it fails on every row. Write + in place of *, or use CONCAT to add text at an end.`;
}

/** SPARQL's REGEX. It throws a `Problem` when the query must stop, and anything else when only the expression fails. */
export function regex([text, pattern, flags]: Term[]): Term {
  return factory.literal(String(regexOf(pattern, flags).test(stringLiteral(text, true).value)), BOOLEAN);
}

/** SPARQL's REPLACE, which throws as `regex` does. */
export function replace([text, pattern, replacement, flags]: Term[]): Term {
  const { value, language, direction } = stringLiteral(text, true);
  const template = stringLiteral(replacement).value;
  const compiled = regexOf(pattern, flags);
  if (compiled.matchesEmpty) throw new TypeError('The pattern matches empty text.');
  const isLiteral = flags?.value.includes('q');
  // A second digit belongs to the group's number only if there are that many groups.
  const parts = /\\([\\$])|\$(\d)(\d?)/g;
  const replaced = compiled.replace(value, (group) =>
    isLiteral
      ? template
      : template.replace(parts, (_, escaped, first, second) => {
          if (escaped) return escaped;
          const number = Number(first + second);
          return number <= compiled.groupCount ? (group(number) ?? '') : (group(Number(first)) ?? '') + second;
        }),
  );
  return factory.literal(replaced, language ? { language, direction } : undefined);
}
