import { Problem, type ProblemDetails } from '../task/problem.ts';
import { plural } from '../text/plural.ts';

export const MEGABYTE = 1_000_000;

export const MAX_TRIPLES = 4_500_000;
/** Of the text, after any decompression. */
export const MAX_BYTES = 1000 * MEGABYTE;
/** JSON and HTML are held as a whole while they are read. */
export const MAX_WHOLE_CHARACTERS = 200 * MEGABYTE;
/** Brackets, elements or JSON values inside one another. */
export const MAX_NESTING = 1000;
/** Published N-Triples shrink some 10 to 50 times; a file of one repeated byte, 1,000 times. */
export const MAX_GZIP_RATIO = 300;
/** Below this, any ratio is harmless. */
export const GZIP_RATIO_FROM_BYTES = 32 * MEGABYTE;
export const MAX_ENTITY_CHARACTERS = MEGABYTE;
/** All uses of XML entities together may add this many times the text read so far, plus one full-sized entity. */
export const MAX_ENTITY_RATIO = 20;

/** The source view reads its whole text again after each pause in typing. */
export const MAX_SOURCE_CHARACTERS = 10 * MEGABYTE;

export const megabytes = (bytes: number): string => plural(Math.ceil(bytes / MEGABYTE), 'MB', 'MB');

export function tooLarge(what: string): Problem {
  return new Problem(`The file is too large: the limit is ${what}.`, {
    code: 'limit',
    hint: 'Split it, or load it into a SPARQL store and open a part from there.',
  });
}

export function tooDeep(place: ProblemDetails = {}): Problem {
  return new Problem(`The data is nested too deeply: the limit is ${plural(MAX_NESTING, 'level')}.`, {
    ...place,
    code: 'limit',
    hint: 'Convert the file to N-Triples, which has no nesting.',
  });
}
