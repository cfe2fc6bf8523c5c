/** How much of the start of a file `mayBeProfile` needs. */
export const SNIFF_BYTES = 65_536;

/** Before the JSON may come blank lines, comments and a code fence. Turtle and XML start with none of what follows. */
const PREAMBLE = /^(?:\s+|(?:#|\/\/|```).*)*/;
const OPENING = /^(?:[[\s]*\{\s*(?:["#/]|\.\.\.)|"[\w.]+"\s*:|(?:GET|POST|PUT) +[\w/*]|(?:\$ *)?curl |HTTP\/\d)/;
const LOG_LINE = /^(?:[\w.-]+ *\| *)?\[?\d{4}-\d\d-\d\d[T ]\d\d:|^took\[/;
/** A JSON-LD keyword, or the subject that an RDF/JSON file starts with. */
const RDF_KEY = /"@(?:context|id|graph|type)"\s*:|^[[\s]*\{\s*"(?:[a-z][\w+.-]*|_):[^"]*"\s*:/i;
const PROFILE_KEY = new RegExp(
  `"(?:${[
    'timed_out|_shards|shards|phase_took|time_in_nanos|rewrite_time|query_type|breakdown|_nodes',
    '_?explanations?|matched|valid|root_cause|competitors|(?:top|live|finished)_queries|(?:[\\w.]+\\.)?took_millis',
    'query_plan|physical_plan|planner|coordinate_search|terms_encoding',
    'runtimeInformation|query_execution_tree|operation_time|resultSizeExported|selected',
  ].join('|')})"\\s*:|"quadrille-profile"|"details"\\s*:\\s*\\[|took_millis\\[`,
);

/**
 * A quick look at the start of a text. It is false for RDF of every format; where true, the readers decide.
 * `isExpected` lets through any JSON that shows no sign of RDF, so that the user hears why it is no profile.
 */
export function mayBeProfile(head: string, isExpected: boolean = false): boolean {
  const text = head.replace(PREAMBLE, '');
  if (!OPENING.test(text) && !LOG_LINE.test(text)) return false;
  const profileKey = text.search(PROFILE_KEY);
  const rdfKey = text.search(RDF_KEY);
  if (rdfKey < 0) return profileKey >= 0 || isExpected;
  // A search reply may hold JSON-LD in its hits, and JSON-LD may have a term named "valid" before its "@context".
  return /"(?:_shards|timed_out|time_in_nanos|quadrille-profile|top_queries)"|took_millis/.test(text.slice(0, rdfKey));
}
