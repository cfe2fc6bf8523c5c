import type { OddToken } from '../../rdf/n3-internals.ts';

/** A space or a backslash as it stands is more likely a lost “>” or a botched escape, and stays an error. */
const IRI = /<((?:[^\s<>\\]|\\u[\dA-Fa-f]{4})+)>/y;
/** Any character that is not Turtle's punctuation, nor a sign of a slip, such as a typographic quote. */
const NAME_CHARACTER = String.raw`[^\s\p{C}.,;()[\]{}"'<>#^|~\\\x60“”„@=]|\\[!#-/;=?@_~]`;
const NAME = new RegExp(
  String.raw`(\p{L}[\p{L}\p{N}_.-]*)?:(?!//)((?:${NAME_CHARACTER})(?:\.*(?:${NAME_CHARACTER}))*)(?=\.?(?:[\s,;)\]}#<"]|$))`,
  'uy',
);
const EQUALS = /=(?=[\s<[])/y;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** The token that is plainly meant where Turtle has none, and what to tell the user. */
export function oddTokenAt(text: string, at: number): (OddToken & { message: string; outcome?: string }) | undefined {
  const iri = matchAt(IRI, text, at);
  if (iri) {
    const value = iri[1].replace(/\\u(.{4})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)));
    const message = `“${iri[1].slice(0, 200)}” is not a valid IRI.`;
    return value.isWellFormed() ? { type: 'IRI', value, prefix: '', length: iri[0].length, message } : undefined;
  }
  const name = matchAt(NAME, text, at);
  if (name) {
    const [written, prefix = '', local] = name;
    const message = `“${written.slice(0, 200)}” is not a valid prefixed name.`;
    return { type: 'prefixed', value: local.replaceAll('\\', ''), prefix, length: written.length, message };
  }
  if (!matchAt(EQUALS, text, at)) return undefined;
  const [message, outcome] = ['“=” is Notation3, not Turtle.', 'It is read as owl:sameAs.'];
  return { type: 'abbreviation', value: '=', prefix: '', length: 1, message, outcome };
}
