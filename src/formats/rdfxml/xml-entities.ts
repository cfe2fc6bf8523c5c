import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { MAX_ENTITY_CHARACTERS, MAX_ENTITY_RATIO, MAX_NESTING } from '../limits.ts';

const DECLARATION = /<!--.*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/gs;
const PREDEFINED = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));

function refusal(message: string, code: string = 'syntax'): Problem {
  return new Problem(message, { code, hint: 'Write the text out in place of the entity.' });
}

function character(reference: string): string {
  const code = Number(reference.replace('#', '0'));
  if (!(code <= 0x10ffff)) throw refusal(`&${reference.slice(0, 20)}; is not a character.`);
  return String.fromCodePoint(code);
}

/**
 * Adds a DOCTYPE's entities to the XML parser's table. Each is expanded on use, and within limits, because ten lines
 * of entities that repeat one another can stand for gigabytes. Nothing outside the file is ever loaded.
 */
export function defineEntities(doctype: string, table: Record<string, string>, charactersRead: () => number): void {
  const values = new Map<string, string | undefined>();
  const expanded = new Map(PREDEFINED);
  const open = new Set<string>();
  let total = 0;

  function spend(characters: number): void {
    total += characters;
    if (total > 2 * MAX_ENTITY_CHARACTERS + MAX_ENTITY_RATIO * charactersRead()) {
      throw refusal(`Entities expand the file more than ${MAX_ENTITY_RATIO} times, which is the limit.`, 'limit');
    }
  }

  function expand(name: string): string {
    const known = name.startsWith('#') ? character(name) : expanded.get(name);
    if (known !== undefined) return known;
    if (!values.has(name)) throw refusal(`The entity &${name}; is not declared.`);
    // Character references are replaced at the declaration, and what they spell is then read as XML.
    const value = values.get(name)?.replace(/&(#\w+);/g, (_, reference) => character(reference));
    if (value === undefined) throw refusal(`The entity &${name}; stands for another file, which is never loaded.`);
    if (value.includes('<')) throw refusal(`The entity &${name}; holds markup, which is not supported.`);
    if (open.has(name)) throw refusal(`The entity &${name}; refers to itself.`);
    if (open.size > MAX_NESTING) throw refusal(`The entity &${name}; is nested too deeply.`, 'limit');
    open.add(name);
    let length = value.length;
    const text = value.replace(/&([^&;\s]+);/g, (_, inner) => {
      const part = expand(inner);
      length += part.length;
      if (length <= MAX_ENTITY_CHARACTERS) return part;
      throw refusal(
        `The entity &${name}; expands past the limit of ${plural(MAX_ENTITY_CHARACTERS, 'character')}.`,
        'limit',
      );
    });
    open.delete(name);
    expanded.set(name, text);
    return text;
  }

  for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(DECLARATION)) {
    if (!name || values.has(name) || PREDEFINED.has(name)) continue;
    values.set(name, doubleQuoted ?? singleQuoted);
    Object.defineProperty(table, name, {
      configurable: true,
      get() {
        const text = expand(name);
        spend(text.length);
        return text;
      },
    });
  }
}
