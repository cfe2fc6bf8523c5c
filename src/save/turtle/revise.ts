// Revising walks one statement's syntax tree beside the successors of its triples. A token that several triples share,
// such as a subject or a verb, is elected: it stays if any of them still wants it. A bracket, list or quoted triple
// keeps its form while its node needs no label. Triples that no longer fit where they stand are released, to be
// written elsewhere, and their comments are kept. Nothing is printed yet. The result is a tree of drafts, functions
// that print, so that new rows can still be put into its blocks.

import { type Quad, quadKey, quadOf, type Term } from '../../rdf/terms.ts';
import { endsLine, hasBreak, indentOf } from '../lines.ts';
import { isSameTerm, REIFIES } from '../terms.ts';
import { BlockDraft, type BlockRow } from './block.ts';
import { freshObject } from './fresh.ts';
import { commentsIn, parseGap } from './gaps.ts';
import type { PrintedDraft, Printer } from './printer.ts';
import { reviseList } from './revise-list.ts';
import type { StatementRevision } from './revision.ts';
import type { BlockKind } from './style.ts';
import type { Block, Bracket, Node, PredicateEntry, Reifier, Statement, Triple, Word } from './syntax/tree.ts';

/** `quoted` is inside `<< >>`, where nothing can be nested. */
type Position = 'subject' | 'verb' | 'object' | 'quoted';

export interface StatementDraft {
  /** Nothing is left of it but comments. Ask only once new rows have been inserted. */
  isGone(): boolean;
  comments(): string[];
  readonly print: PrintedDraft;
}

/** The term that a shared token should become: it stays if any of its triples still wants it. */
function elect(old: Term, wanted: readonly Term[]): Term {
  return wanted.length === 0 || wanted.some((term) => term.equals(old)) ? old : wanted[0];
}

/** Two lists of comments that overlap. A text that stands twice in either stands twice in the result. */
function unite(first: readonly string[], second: readonly string[]): string[] {
  const unmatched = [...second];
  for (const comment of first) if (unmatched.includes(comment)) unmatched.splice(unmatched.indexOf(comment), 1);
  return [...first, ...unmatched];
}

/** Works out what can stay where it is in one statement, and releases the rest. */
export function reviseStatement(revision: StatementRevision, statement: Statement): StatementDraft {
  const { meaning, quads } = revision;
  const old = meaning.term(statement.subject);
  const successors = statement.block.entries.flatMap((entry) => revision.successor(quads.own(old, entry)) ?? []);
  const subject = elect(
    old,
    successors.map((quad) => quad.subject),
  );

  // A list cannot be a statement by itself, as `[ … ]` and `<< … >>` can in Turtle.
  const needsTriple = statement.subject.kind === 'list' || revision.attempt.style.spelling.isLineFormat;
  const isStranded = needsTriple && successors.length === 0;
  const kept = isStranded ? undefined : keepNode(revision, statement.subject, subject, 'subject');
  const printSubject = kept ?? replaceNode(revision, statement.subject, subject, 'subject');
  const inner = statement.subject.kind === 'bracket' && kept ? revision.homes.at(-1)?.block : undefined;
  const standsAlone = (): boolean =>
    kept !== undefined && (inner ? !inner.isEmpty : statement.subject.kind === 'triple');

  const block = reviseBlock(revision, 'statement', statement.block, old, subject);
  const loose = revision.takeComments();
  return {
    isGone: () => block.isEmpty && !standsAlone(),
    comments: () => unite(commentsIn(meaning.text, statement, 'own-line'), [...block.comments, ...loose]),
    print(out) {
      const opener = out.line;
      for (const comment of loose) out.write(comment + out.lineEnd + indentOf(opener));
      printSubject(out);
      block.print(out, opener, statement.hasStop && endsLine(meaning.text, statement.end));
    },
  };
}

function reviseBlock(
  revision: StatementRevision,
  kind: BlockKind,
  source: Block | undefined,
  old: Term,
  subject: Term,
): BlockDraft {
  const { meaning, quads } = revision;
  const entries = source?.entries ?? [];
  const successors = entries.map((entry) => {
    const next = revision.successor(quads.own(old, entry));
    return next?.subject.equals(subject) ? next : undefined;
  });
  const verbs = new Map<Word, Term>();
  entries.forEach(({ verb }, index) => {
    const wanted = successors[index]?.predicate;
    if (wanted && (!verbs.has(verb) || wanted.equals(meaning.term(verb)))) verbs.set(verb, wanted);
  });

  const strays: BlockRow[] = [];
  const rows = entries.map((entry, index): BlockRow => {
    const next = successors[index];
    const predicate = verbs.get(entry.verb) ?? meaning.term(entry.verb);
    const object = next && reviseObject(revision, entry, quads.own(old, entry), next);
    // What stands between a verb and its first object stays for as long as the verb does.
    const start = verbs.has(entry.verb) ? entry.object.start : entry.start;
    if (!next) revision.release(quads.entry(old, entry), { start, end: entry.end });
    const comments = revision.takeComments();
    if (next?.predicate.equals(predicate)) return { source: entry, predicate, object, comments };

    const note = source && ownNote(meaning.text, source, index);
    const moved = revision.fates.of(quads.own(old, entry));
    if (next) strays.push({ predicate: next.predicate, object, note });
    else if (moved && note) revision.attempt.pending.notes.set(quadKey(moved), note);
    return { source: entry, predicate, comments };
  });
  const block = new BlockDraft(kind, meaning.text, source, rows);
  for (const row of strays) block.insert(row);
  revision.homes.push({ subject, block });
  return block;
}

/** The comment that ends an entry's line, if the entry has that line to itself. */
function ownNote(text: string, { start, end, entries }: Block, index: number): string | undefined {
  const isAlone = entries.length === 1 || hasBreak(text.slice(entries[index - 1]?.end ?? start, entries[index].end));
  const { note } = parseGap(text.slice(entries[index].end, entries[index + 1]?.start ?? end));
  return isAlone && note.trim() ? note : undefined;
}

/** An annotation stays for as long as it is about the triple that it follows. */
function reviseObject(revision: StatementRevision, entry: PredicateEntry, old: Quad, next: Quad): PrintedDraft {
  const { meaning, quads } = revision;
  const object = reviseNode(revision, entry.object, next.object, 'object');
  if (entry.annotations.length === 0) return object;

  const [oldTriple, triple] = [old, next].map((quad) => quadOf(quad.subject, quad.predicate, quad.object));
  const kept = entry.annotations.flatMap((annotation, index) => {
    const name = meaning.reifier(annotation.reifier);
    const link = revision.successor(quads.link(name, oldTriple));
    if (!link?.predicate.equals(REIFIES) || !isSameTerm(link.object, triple)) {
      revision.release(quads.annotation(old, annotation), annotation);
      return [];
    }
    const block = reviseBlock(revision, 'bracket', annotation.block, name, link.subject);
    return {
      ...annotation,
      draft: block,
      wanted: link.subject,
      after: (entry.annotations[index - 1] ?? entry.object).end,
    };
  });

  return (out) => {
    object(out);
    let followsBareReifier = false;
    for (const { start, after, reifier, block, draft, wanted } of kept) {
      out.copy(after, start);
      const wasWritten = reifier.end > reifier.start;
      const isWritten = printReifier(out, revision, reifier, wanted, draft.isEmpty || followsBareReifier);
      followsBareReifier = draft.isEmpty;
      if (draft.isEmpty) {
        const comments = block ? commentsIn(meaning.text, block, 'own-line') : [];
        for (const comment of comments) out.write(` ${comment}${out.lineEnd}`);
        continue;
      }
      if (block && wasWritten) out.copy(reifier.end, block.start - 2);
      else if (isWritten) out.write(' ');
      const opener = out.line;
      out.write('{|');
      draft.print(out, opener);
      out.write('|}');
    }
  };
}

/** Says whether it printed anything. */
function printReifier(
  out: Printer,
  revision: StatementRevision,
  reifier: Reifier,
  wanted: Term,
  needsTilde: boolean,
): boolean {
  const { start, end, name } = reifier;
  if (typeof name === 'object') {
    out.copy(start, name.start);
    out.term(wanted, { node: name });
  } else if (revision.staysUnlabelled(revision.meaning.blank(name), wanted)) {
    out.omitLabel(wanted);
    if (end > start) out.copy(start, end);
    else if (needsTilde) out.write('~');
    else return false;
  } else {
    out.write(/\s$/.test(out.line.slice(-1)) ? '~ ' : ' ~ ');
    out.term(wanted);
  }
  return true;
}

function reviseNode(revision: StatementRevision, node: Node, wanted: Term, position: Position): PrintedDraft {
  return keepNode(revision, node, wanted, position) ?? replaceNode(revision, node, wanted, position);
}

function replaceNode(revision: StatementRevision, node: Node, wanted: Term, position: Position): PrintedDraft {
  const isToken = node.kind === 'word' || node.kind === 'quoted';
  if (!isToken) revision.release(revision.quads.node(node), node);
  const model = isToken ? { node } : undefined;
  if (position === 'object') return freshObject(wanted, model);
  return position === 'verb' ? (out) => out.verb(wanted, model) : (out) => out.term(wanted, model);
}

/** The draft of a compound node that can keep its form, and nothing for any other. */
function keepNode(revision: StatementRevision, node: Node, wanted: Term, position: Position): PrintedDraft | undefined {
  if (node.kind === 'bracket') return keepBracket(revision, node, wanted, position);
  if (node.kind === 'triple') return keepTriple(revision, node, wanted);
  if (node.kind !== 'list') return undefined;
  return reviseList(revision, node, wanted, (item, term) => reviseNode(revision, item, term, 'object'));
}

function keepBracket(
  revision: StatementRevision,
  node: Bracket,
  wanted: Term,
  position: Position,
): PrintedDraft | undefined {
  if (!revision.staysUnlabelled(revision.meaning.term(node), wanted)) return undefined;
  const block = position === 'quoted' ? undefined : reviseBlock(revision, 'bracket', node.block, wanted, wanted);
  return (out) => {
    const opener = out.line;
    out.omitLabel(wanted);
    if (!block) return out.copy(node.start, node.end);
    out.write('[');
    const isEmptied = block.isEmpty && node.block.entries.length > 0;
    if (!isEmptied || commentsIn(revision.meaning.text, node, 'own-line').length + block.comments.length > 0) {
      block.print(out, opener);
    }
    out.write(']');
  };
}

function keepTriple(revision: StatementRevision, node: Triple, wanted: Term): PrintedDraft | undefined {
  const { meaning, quads } = revision;
  const { reifier } = node;
  const link = reifier && revision.successor(quads.link(meaning.reifier(reifier), meaning.triple(node)));
  if (reifier && !(link?.subject.equals(wanted) && link.predicate.equals(REIFIES))) return undefined;
  const triple = link?.object ?? wanted;
  if (triple.termType !== 'Quad') return undefined;
  const cannotName = revision.attempt.style.spelling.isLineFormat;
  if (reifier && cannotName && !revision.staysUnlabelled(meaning.term(node), wanted)) return undefined;

  const terms = [triple.subject, triple.predicate, triple.object];
  const parts = node.parts.map((part, at) => reviseNode(revision, part, terms[at], at === 1 ? 'verb' : 'quoted'));
  return (out) => {
    let at = node.start;
    node.parts.forEach((part, index) => {
      out.copy(at, part.start);
      parts[index](out);
      at = part.end;
    });
    if (reifier) {
      out.copy(at, reifier.start);
      printReifier(out, revision, reifier, wanted, false);
    }
    out.copy(reifier?.end ?? at, node.end);
  };
}
