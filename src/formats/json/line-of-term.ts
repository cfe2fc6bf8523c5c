import { iriFault } from '../../rdf/iri.ts';
import { type JsonObject, membersAt, offsetOf } from './json.ts';

/** The line, from 1, of a place in a text. */
export function lineAt(text: string, offset: number): number {
  const breaks = /\r\n?|\n/g;
  let line = 1;
  while (breaks.test(text) && breaks.lastIndex <= offset) line++;
  return line;
}

/** The line of an odd term that is in this object, under `key` if that is known. `clue` is its text, perhaps expanded. */
export function lineOfTerm(text: string, object: JsonObject, key: unknown, clue: string = ''): number {
  const members = membersAt(text, offsetOf(object));
  const own = members.findLast((member) => member.key === key);
  const spelling = JSON.stringify(clue.split(/[/:#]/).find(iriFault) ?? clue).slice(1, -1);
  for (const { start, end } of own
    ? [own]
    : members.filter((member) => /^@|^(?:id|lang|value)$/.test(member.key ?? ''))) {
    const found = clue ? text.slice(start, end).indexOf(spelling) : -1;
    if (found >= 0) return lineAt(text, start + found);
  }
  return lineAt(text, own?.keyStart ?? offsetOf(object));
}
