import { iriFault } from '../../rdf/iri.ts';
import { Problem } from '../../task/problem.ts';
import { placeAfter } from '../decoding/decode.ts';
import { explainConflict, explainStrayText } from '../stray-text.ts';
import { NO_FINAL_DOT, NOT_IN_LINE_FORMAT, type SyntaxFault, type TurtleToken } from './turtle-parser.ts';

interface Explanation {
  readonly message: string;
  readonly hint?: string;
  readonly code?: string;
  /** How far into the unreadable text the fault lies. */
  readonly offset?: number;
}

const quoted = (text: string): string => `“${text.length > 40 ? `${text.slice(0, 40)}…` : text}”`;
const BAD_ESCAPE = /\\(?:[tbnrf"'\\]|u(?![dD][89a-fA-F])\p{AHex}{4}|U\p{AHex}{8})|(\\.?)/gu;

function explainIri(text: string): Explanation {
  const iri = /^<([^>]*)>/.exec(text)?.[1];
  if (iri === undefined || iri.includes('<')) return { message: 'This IRI has no closing “>”.', hint: 'Add it.' };
  const offset = iri.split('').findIndex((char, at) => iriFault(char) && !/^\\u/i.test(iri.slice(at, at + 2)));
  if (offset < 0) return { message: 'This IRI has an escape for a character that IRIs cannot contain.' };
  const code = iri[offset] === ' ' ? 'space-in-iri' : undefined;
  return { message: iriFault(iri[offset]) as string, code, offset: offset + 1 };
}

function explainString(text: string): Explanation {
  const wrong = Array.from(text.matchAll(BAD_ESCAPE)).find((match) => match[1]);
  if (wrong) {
    const message = `${quoted(/^\\(?:u\w{0,4}|U\w{0,8}|.?)/.exec(text.slice(wrong.index))?.[0] ?? '')} is not a valid escape.`;
    return { message, hint: 'Write a backslash as \\\\.', offset: wrong.index };
  }
  if (/^("""|''')/.test(text)) return { message: 'This string is never closed.', hint: 'Add the closing quotes.' };
  return { message: 'This string is not closed on its line.', hint: 'Add the quote, or write a line break as \\n.' };
}

/** For text that makes no token at all. */
function explainText(text: string): Explanation {
  if (text.startsWith('<')) return explainIri(text);
  if (/^["']/.test(text)) return explainString(text);
  const stray = explainStrayText(text);
  if (stray) return stray;
  if (/^https?:\/\//.test(text)) return { message: 'This IRI has no angle brackets.', hint: 'Write it as <http://…>.' };

  if (/^(?:=>|<=|\?\w|@for(?:All|Some))/.test(text)) {
    return { message: 'This is a rule or a variable of Notation3, which RDF cannot hold.', hint: 'Delete the rules.' };
  }
  if (text === '') return { message: 'The text ends in the middle of a statement.', hint: 'It may be cut off.' };

  const word = quoted(/^\S*/.exec(text)?.[0] ?? '');
  if (text.startsWith('@')) return { message: `${word} is not a language tag or a directive.` };
  return {
    message: `${word} is not an IRI, a prefixed name or a literal.`,
    hint: 'Put text in quotes and an IRI in angle brackets.',
  };
}

function explainToken(message: string, token: TurtleToken, written: string): Explanation {
  if (message.startsWith('Undefined prefix')) {
    const hint = `Declare it above this line: @prefix ${token.prefix}: <…> .`;
    return { message: `The prefix “${token.prefix}:” is not declared.`, hint, code: 'undeclared-prefix' };
  }
  if (message === NOT_IN_LINE_FORMAT) {
    const hint = 'Each line is one statement, with full IRIs in angle brackets and literals in double quotes.';
    return { message: `${quoted(written)} is not allowed in N-Triples or N-Quads.`, hint };
  }
  if (message === 'Invalid IRI') {
    return { message: `${quoted(written)} is not a full IRI.`, hint: 'Begin it with a scheme, such as https://.' };
  }
  if (/^(?:Expected (?:entity|punctuation|dot)|Unexpected \S+$)/.test(message)) {
    const hint = 'A statement is a subject, a predicate and an object; look for a missing term, “.”, “;” or “,”.';
    return { message: `${quoted(written)} is not expected here.`, hint };
  }
  return { message: `${message}.` };
}

/** Unreadable text begins somewhere after the last good token, and N3 names the line where it ends. */
export function firstLineOf({ token, line, previous }: SyntaxFault): number {
  return token ? line : (previous?.endLine ?? previous?.line ?? 1);
}

/** Turns N3's terse error into a cause, a place and a next step. `text` runs from `firstLineOf` to the fault's line. */
export function explainFault(fault: SyntaxFault, text: string): Problem {
  const { message, line, token, previous } = fault;
  const previousLine = previous?.endLine ?? previous?.line;
  if (token && previous) {
    // What is missing belongs after the last good token, which may be lines above the one that showed it up.
    const after = { code: 'syntax', line: previousLine, column: previous.end + 1 };
    const lacksPunctuation = /^Expected (?:punctuation|declaration to end)/.test(message) && previousLine !== line;
    if (message === NO_FINAL_DOT) {
      return new Problem('The line ends before its statement does.', {
        ...after,
        hint: 'Finish it, with a final “.”.',
      });
    }
    if (token.type === 'eof') {
      const hint = 'Add the missing “.” or closing bracket; or the file may be cut off.';
      return new Problem('The text ends in the middle of a statement.', { ...after, hint });
    }
    if (lacksPunctuation) return new Problem('A “.”, “;” or “,” is missing here.', { ...after, hint: 'Add it.' });
  }
  // N3 takes the start of a conflict marker for brackets, and gives up only in the middle of it.
  const conflict = explainConflict(text.slice(text.lastIndexOf('\n') + 1));
  if (conflict) return new Problem(conflict.message, { code: 'syntax', hint: conflict.hint, line, column: 1 });
  const from = previous?.end ?? 0;
  const start = token?.start ?? from + (/^(?:[ \t\n]|#.*|\^\^)*/.exec(text.slice(from))?.[0].length ?? 0);
  const found = token
    ? explainToken(message, token, text.slice(start, token.endLine ? undefined : token.end))
    : explainText(text.slice(start));
  const { code = 'syntax', hint, offset = 0 } = found;
  const place = placeAfter(text.slice(0, start + offset));
  return new Problem(found.message, { code, hint, line: firstLineOf(fault) + place.line - 1, column: place.column });
}
