import type { QueryRecord } from '../log/record.ts';
import type { Profile } from '../profile.ts';
import { isObject, type ProfileJson } from './fields.ts';

/** What a log or a cluster's list holds in place of a profile. */
export interface FoundQueries {
  readonly records: readonly QueryRecord[];
  /** What was left out, and why. */
  readonly notice?: string;
}

/** How to tell, from the start of a text, that it is not RDF but worth offering to the readers. */
export interface FormatSigns {
  /** Found in its JSON, or in its log line. */
  readonly keys?: RegExp;
  /** Where the format may hold JSON-LD, as search hits do: what comes before that, and no JSON-LD has. */
  readonly keysBeforeRdf?: RegExp;
  /** Matches from the start of one of its lines of text. */
  readonly line?: RegExp;
}

/**
 * Each file of `formats/` exports one of these as `format`. A reader gives undefined for what is not its own, and
 * throws a `Problem` for what is its own but damaged. No two formats take the same input.
 */
export interface ProfileFormat extends FormatSigns {
  /** As it reads in "Expected …". */
  readonly name: string;
  readJson?(value: unknown): Profile | FoundQueries | undefined;
  /** Where there is a `line`, only a text that has it is offered. */
  readText?(text: string): Profile | FoundQueries | undefined;
}

/** Matches any of these keys of a JSON object. Each may be a pattern. */
export const jsonKeys = (...names: string[]): RegExp => new RegExp(`"(?:${names.join('|')})"\\s*:`);

export function ofObject<T>(read: (json: ProfileJson) => T | undefined): (value: unknown) => T | undefined {
  return (value) => (isObject(value) ? read(value) : undefined);
}
