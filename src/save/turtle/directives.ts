import type { PatchJob } from '../job.ts';
import { indentOf, lineUpTo } from '../lines.ts';
import { editedDeclaration, type PrefixEdits } from '../prefix-edits.ts';
import { sortedPlaces } from '../sorted.ts';
import type { TextSpan } from '../splice.ts';
import { Tally } from '../tally.ts';
import type { TurtleOutline } from './outline.ts';
import type { Slots } from './slots.ts';
import { escapeUnheld } from './spell-string.ts';
import { iriOf } from './syntax/meaning.ts';
import type { Directive } from './syntax/tree.ts';

/** A prefix declaration, cut up: `@prefix ` `ex` `: ` `<…>` ` .` */
interface Declaration extends TextSpan {
  readonly keyword: string;
  readonly prefix: string;
  readonly space: string;
  readonly value: string;
  readonly namespace: string;
  readonly rest: string;
}

function declarationsOf({ text }: PatchJob, outline: TurtleOutline): Declaration[] {
  return outline.parts.flatMap(({ kind, meaning, start, end }, index) => {
    const { name, value } = kind === 'prefix' ? outline.tree<Directive>(index) : {};
    if (!name || !value) return [];
    return {
      start,
      end,
      keyword: text.slice(start, name.start).replace(/\w$/, '$& '),
      prefix: text.slice(name.start, name.end - 1),
      space: text.slice(name.end, value.start),
      value: meaning.slice(value),
      namespace: iriOf(meaning.slice(value), meaning.scope) ?? '',
      rest: text.slice(value.end, end),
    };
  });
}

/** The width that prefixes are padded to, if the file lines up its namespaces. */
function alignedWidth(declarations: readonly Declaration[]): number | undefined {
  const widths = new Tally<number | string>();
  for (const { prefix, space } of declarations) {
    widths.add(space);
    if (/^ +$/.test(space)) widths.add(prefix.length + space.length, space.length > 1 ? 1.1 : 0.9);
  }
  return typeof widths.usual === 'number' ? widths.usual : undefined;
}

/** Removes, renames, re-points and adds prefix declarations. */
export function editDirectives(job: PatchJob, outline: TurtleOutline, edits: PrefixEdits, slots: Slots): void {
  const { text, alphabet } = job;
  const { parts } = outline;
  const declarations = declarationsOf(job, outline);
  const width = alignedWidth(declarations);
  const padded = (prefix: string, space: string): string =>
    `${prefix}:${width === undefined ? space : ' '.repeat(Math.max(1, width - prefix.length))}`;
  const bracketed = (namespace: string): string => `<${escapeUnheld(namespace, alphabet)}>`;

  for (const old of declarations) {
    if (!edits.changed.has(old.prefix)) continue;
    const [prefix, namespace] = editedDeclaration([old.prefix, old.namespace], job.source.prefixes, edits) ?? [];
    const name = prefix === old.prefix ? `${prefix}:${old.space}` : padded(prefix ?? '', old.space);
    const value = namespace === old.namespace ? old.value : bracketed(namespace ?? '');
    slots.at(old).own = { text: prefix === undefined ? '' : old.keyword + name + value + old.rest };
  }
  if (edits.added.length === 0) return;

  const body = parts.find(({ kind }) => kind === 'statement' || kind === 'open');
  const header = declarations.filter(({ start }) => !body || start < body.start);
  const lastDirective = parts.findLast(({ kind, start }) => kind !== 'version' && (!body || start < body.start));
  const isSparqlStyle = lastDirective !== undefined && text[lastDirective.start] !== '@';
  const usual = isSparqlStyle
    ? { keyword: 'PREFIX ', space: ' ', rest: '' }
    : { keyword: '@prefix ', space: ' ', rest: ' .' };
  const placeOf = sortedPlaces(
    header.map(({ prefix }) => prefix),
    3,
  );
  const { lineEnd } = alphabet;
  const added = placeOf ? edits.added.toSorted(([a], [b]) => (a < b ? -1 : 1)) : edits.added;

  added.forEach(([prefix, namespace], index) => {
    const place = placeOf?.(prefix) ?? header.length;
    const neighbour = header.at(Math.max(0, place - 1));
    const { keyword, space, rest } = neighbour ?? declarations.at(0) ?? usual;
    const stop = keyword[0] === '@' ? (/^[ \t]*\./.exec(rest)?.[0] ?? ' .') : '';
    const line = keyword.replace(/\s*[#\r\n].*/s, ' ') + padded(prefix, indentOf(space)) + bracketed(namespace) + stop;
    const addition = { text: line, gap: lineEnd };
    if (neighbour) {
      const gap = lineEnd + indentOf(lineUpTo(text, neighbour.start));
      slots.at(neighbour)[place === 0 ? 'before' : 'after'].push({ ...addition, gap });
    } else if (lastDirective) slots.at(lastDirective).after.push(addition);
    else if (!body) slots.at(parts.at(-1) ?? slots.end).after.push(addition);
    else slots.at(body).before.push({ ...addition, gap: index === added.length - 1 ? lineEnd + lineEnd : lineEnd });
  });
}
