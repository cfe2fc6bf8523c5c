import { PROFILE_FORMATS } from './all-formats.ts';
import type { FormatSigns } from './profile-format.ts';
import { UNREAD_PLANS } from './unread-plans.ts';

/** How much of the start of a file `mayBeProfile` needs. */
export const SNIFF_BYTES = 65_536;

/** Before the JSON may come blank lines, comments and a code fence. Turtle and XML start with none of what follows. */
const PREAMBLE = /^(?:\s+|(?:#|\/\/|```).*)*/;
const OPENING = /^(?:[[\s]*\{\s*(?:["#/]|\.\.\.)|"[\w.]+"\s*:|(?:GET|POST|PUT) +[\w/*]|(?:\$ *)?curl |HTTP\/\d)/;
const LOG_LINE = /^(?:[\w.-]+ *\| *)?\[?\d{4}-\d\d-\d\d[T ]\d\d:|^took\[/;
/** A JSON-LD keyword, or the subject that an RDF/JSON file starts with. */
const RDF_KEY = /"@(?:context|id|graph|type)"\s*:|^[[\s]*\{\s*"(?:[a-z][\w+.-]*|_):[^"]*"\s*:/i;
/** Only after one of these can a line of RDF be free text: a long string, or the root of RDF/XML. */
const FREE_TEXT = /"""|'''|22-rdf-syntax-ns#["']/;

export function hasLineOf({ line }: FormatSigns, text: string): boolean {
  const at = line ? text.slice(0, SNIFF_BYTES).search(line) : -1;
  return at >= 0 && !FREE_TEXT.test(text.slice(0, at));
}

/**
 * A quick look at the start of a text. It is false for RDF of every format; where true, the readers decide.
 * `isExpected` lets through any JSON that shows no sign of RDF, so that the user hears why it is no profile.
 */
export function mayBeProfile(head: string, isExpected: boolean = false): boolean {
  const known: FormatSigns[] = [...PROFILE_FORMATS, ...UNREAD_PLANS];
  if (known.some((signs) => hasLineOf(signs, head))) return true;
  const text = head.replace(PREAMBLE, '');
  if (!OPENING.test(text) && !LOG_LINE.test(text)) return false;
  const rdfKey = text.search(RDF_KEY);
  if (rdfKey < 0) return isExpected || known.some(({ keys }) => keys?.test(text));
  // A search reply may hold JSON-LD in its hits, and JSON-LD may have a term named "valid" before its "@context".
  return known.some(({ keysBeforeRdf }) => keysBeforeRdf?.test(text.slice(0, rdfKey)));
}
