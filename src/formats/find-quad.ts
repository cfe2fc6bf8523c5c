// Finds the line of a text on which a quad is written. The readers give no positions, so the text is read a line at a
// time, which narrows the quad down to the lines since the reader last gave anything. That is one line as a rule, a
// statement where Turtle nests blank nodes, and the whole text for JSON. In that stretch it looks for the spelling of
// the terms.

import { RDF_TYPE } from '../rdf/namespaces.ts';
import { localName } from '../rdf/prefixes.ts';
import type { Quad, Term } from '../rdf/terms.ts';
import { isCancellation, Problem } from '../task/problem.ts';
import { type RdfInput, readRdf } from './read.ts';

const SPELLED_LENGTH = 40;

const isLikeTerm = (a: Term, b: Term): boolean =>
  a.termType === 'BlankNode' ? b.termType === 'BlankNode' : a.equals(b);

/** Equal but for blank labels, which another reading may number otherwise. */
export function isLikeQuad(a: Quad, b: Quad): boolean {
  return (['predicate', 'object', 'subject', 'graph'] as const).every((position) =>
    isLikeTerm(a[position], b[position]),
  );
}

const escaped = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');

/** What any format writes of a term: the end of an IRI, or a literal up to its first character that may be escaped. */
function spelling({ termType, value }: Term): string | undefined {
  if (termType === 'NamedNode') return `(?<![\\w-])${escaped(localName(value))}(?![\\w-])`;
  const start = termType === 'Literal' ? value.slice(0, SPELLED_LENGTH).split(/["'<>&\\\n\t]/, 1)[0] : '';
  return start ? `(?<!\\w)${escaped(start)}${start === value ? '(?![\\w-])' : ''}` : undefined;
}

function offsetOf(text: string, pattern: string | undefined, from: number): number | undefined {
  const at = pattern === undefined ? -1 : text.slice(from).search(new RegExp(pattern));
  return at < 0 ? undefined : from + at;
}

/** Where a JSON text describes the subject, and does not merely mention it. */
function jsonStart(text: string, { subject }: Quad): number {
  const name = subject.termType === 'NamedNode' ? `${spelling(subject)}[/#]?"\\s*` : undefined;
  return (name && (offsetOf(text, `"@?id"\\s*:\\s*"[^"]*${name},`, 0) ?? offsetOf(text, `${name}:\\s*\\{`, 0))) || 0;
}

function spelledAt(text: string, { predicate, object }: Quad, from: number): number | undefined {
  const atPredicate = predicate.value === RDF_TYPE ? undefined : offsetOf(text, spelling(predicate), from);
  return offsetOf(text, spelling(object), atPredicate ?? from) ?? atPredicate;
}

/**
 * The line, from 1, of a quad in a text with line feeds. `earlier` is how many like it come first. Undefined if the text
 * does not hold it, or has a fault before it.
 */
export async function lineOfQuad(
  text: string,
  like: Omit<RdfInput, 'bytes'>,
  quad: Quad,
  earlier: number,
  signal?: AbortSignal,
): Promise<number | undefined> {
  const found = new AbortController();
  const stretch = { before: 0, last: 0 };
  let line = 0;
  let toSkip = earlier;
  const onQuad = (read: Quad): void => {
    if (found.signal.aborted) return;
    if (line > stretch.last) Object.assign(stretch, { before: stretch.last, last: line });
    if (isLikeQuad(quad, read) && toSkip-- === 0) found.abort();
  };
  const input = { ...like, bytes: new Blob([text]), readAs: { ...like.readAs, encoding: 'utf-8' } };
  const options = { signal: AbortSignal.any([found.signal, ...(signal ? [signal] : [])]), onLine: () => void line++ };
  await readRdf(input, onQuad, options).catch((error) => {
    if (!isCancellation(error) && !(error instanceof Problem)) throw error;
  });
  signal?.throwIfAborted();
  if (!found.signal.aborted) return undefined;

  const lines = text.split('\n', stretch.last).slice(stretch.before).join('\n');
  const isJson = stretch.before === 0 && /^\s*(\{\s*"|\[\s*\{)/.test(lines);
  const from = isJson ? jsonStart(lines, quad) : 0;
  const at = spelledAt(lines, quad, from) ?? (isJson ? from : lines.length);
  return stretch.before + lines.slice(0, at).split('\n').length;
}
