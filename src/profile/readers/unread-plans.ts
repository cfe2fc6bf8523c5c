import { type FormatSigns, jsonKeys } from './profile-format.ts';

/** A kind of plan that has no reader. It is known only so that the refusal can name it. */
export interface UnreadPlan extends FormatSigns {
  readonly name: string;
  /** How to get one that can be read from the same engine. */
  readonly hint?: string;
}

export const UNREAD_PLANS: readonly UnreadPlan[] = [
  { name: 'Amazon Neptune', line: /^[║|].*(?:SolutionInjection|DFESubquery|PipelineJoin)|^Neptune Gremlin Explain/m },
  { name: 'Apache Jena', line: /^[ \t]*\((?:bgp|quadpattern|project|leftjoin|conditional)(?:\s|$)/m },
  {
    name: 'Blazegraph',
    line: /^[ \t]*(?:com\.bigdata\.bop\.|QueryType: [A-Z]+|JoinGroupNode\b|StatementPatternNode\()/m,
  },
  {
    name: 'Comunica, in its parsed or logical form',
    keys: /"type"\s*:\s*"(?:project|slice|distinct|construct|ask)"\s*,\s*"input"\s*:/,
    hint: 'Ask for --explain physical, or physical-json.',
  },
  {
    name: 'GraphDB, as FROM onto:explain gives it',
    line: /^[ \t{]*# -+ Begin optimization group/m,
    hint: 'The kind that can be read comes from the explain method of RDF4J.',
  },
  { name: 'MongoDB', keys: jsonKeys('queryPlanner', 'winningPlan') },
  { name: 'MySQL or MariaDB (SQL)', keys: jsonKeys('query_block'), line: /^\| *id *\| *select_type|^-> .*\(cost=\d/m },
  { name: 'Neo4j', keys: jsonKeys('operatorType'), line: /^\| *\+ProduceResults/m },
  { name: 'Oracle (SQL)', line: /^Plan hash value: \d/m },
  { name: 'PostgreSQL (SQL)', keys: jsonKeys('Node Type'), line: /^[ \t>-]*[A-Z][^"#(\n]*\(cost=[\d.]+\.\.\d/m },
  { name: 'Solr', keys: jsonKeys('parsedquery') },
  { name: 'SQL Server (SQL)', line: /^(?:<\?xml[^>]*>)?<ShowPlanXML\b/m },
  { name: 'SQLite (SQL)', line: /^[|`]--(?:SCAN|SEARCH) /m },
  { name: 'Stardog', line: /^[ \t│|`+─-]*Scan\[[SPOC]+\]\(/m },
];
