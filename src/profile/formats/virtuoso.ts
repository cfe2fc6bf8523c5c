// Virtuoso prints a pipeline: each operator feeds the one below it, and braces hold a subquery, a branch, or what must
// finish before a sort. An estimate is of the rows for each row that comes in, so the estimates are multiplied along
// the way. `profile()` puts a line before each operator with its share of the time, and the whole time at the end.

import { Problem } from '../../task/problem.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { facts } from '../readers/fields.ts';
import { checkSize } from '../readers/limits.ts';
import type { ProfileFormat } from '../readers/profile-format.ts';

interface Operator {
  readonly line: string;
  /** The lines that follow it: its conditions, and the code that it runs. */
  readonly notes: string[];
  percent?: number;
  fanout?: number;
  input?: number;
  readonly children: Operator[];
}

const TIME = /^time +(\S+)% fanout +(\S+) input +(\S+) rows/;
const SCAN = /^(?:from (?:\S+) by )?(\w+|CONTAINS \(.*\) node on \S+) +(\d[\d.e+-]*) rows/;
const OPERATOR =
  /^(?:Subquery|Select|Sort|Distinct|Union|END Node|Transitive dt|group by read|top order by read|skip node|Hash source|RDF Inference|Insert|Delete)/;
const NAMES: readonly (readonly [RegExp, string])[] = [
  [/^fork/, 'Fork'],
  [/^outer/, 'Optional'],
  [/^hash filler/, 'Hash filler'],
  [/^\d+: /, 'Exists'],
  [/^\{/, 'Branch'],
  [/^END Node/, 'Filter'],
  [/^Subquery Select/, 'Select'],
  [/^Transitive dt/, 'Transitive'],
  [/^group by read(?: node)?/, 'Read groups'],
  [/^top order by read/, 'Read top rows'],
  [/^skip node/, 'Skip'],
  [/^Hash source/, 'Hash source'],
];

/** Braces are followed, and not indentation, which some clients drop. */
function parse(lines: readonly string[]): Operator[] {
  const open: Operator[] = [];
  let [count, timed] = [0, {} as Pick<Operator, 'percent' | 'fanout' | 'input'>];
  for (const line of lines.slice(lines.indexOf('{'))) {
    const block = open.at(-1);
    const last = block?.children.at(-1);
    const time = TIME.exec(line)?.slice(1).map(Number);
    if (time) timed = { percent: time[0] || 0, fanout: time[1], input: time[2] };
    else if (block && line.startsWith('}')) {
      if (timed.percent) block.percent = (block.percent ?? 0) + timed.percent;
      timed = {};
      if (open.pop() && open.length === 0) return block.children;
    } else if (line === '{' && last && /^(?:Subquery \d|Transitive|Union)/.test(last.line)) {
      // A union has a block for each branch, and the others have one.
      const inner = last.line === 'Union' ? { line, notes: [], children: [] } : last;
      if (inner !== last) last.children.push(inner);
      checkSize(count, open.push(inner));
    } else if (line.endsWith('{') || SCAN.test(line) || OPERATOR.test(line)) {
      const operator = { line, notes: [], children: [], ...timed };
      timed = {};
      (/^\d+: /.test(line) && last ? last : block)?.children.push(operator);
      checkSize(++count, line.endsWith('{') ? open.push(operator) : open.length);
    } else if (line) last?.notes.push(line);
  }
  throw new Problem('The Virtuoso plan stops before it is complete.', {
    hint: 'Copy all of it again. In isql, run SET BLOBS ON first.',
  });
}

const tidy = (text: string): string =>
  text
    .replace(/IRI_ID"([^"]*)"/g, '<$1>')
    .replace(/\$\d+|^inlined/g, '')
    .replace(/\s+/g, ' ')
    .replaceAll(' ,', ',')
    .trim();

function describe({ line, notes }: Operator): { name: string; description?: string } {
  const index = SCAN.exec(line)?.[1];
  if (index?.startsWith('CONTAINS')) return { name: 'Text search', description: tidy(index) };
  if (index) {
    const conditions = notes.filter((note) => /^(?:inlined |row specs:|[SPOG] [=<>])/.test(note)).map(tidy);
    return { name: 'Scan', description: `${conditions.join(', ') || 'everything'} in ${index}` };
  }
  const [opening, name] = NAMES.find(([pattern]) => pattern.test(line)) ?? [/^\w*/, /^\w*/.exec(line)?.[0] || 'Block'];
  const calls = notes.flatMap((note) => /:= Call (?!__)(?:DB\.DBA\.)?(\w+)/.exec(note)?.[1] ?? []);
  const rest = name === 'Filter' ? calls.join(', ') : line.endsWith('{') ? '' : tidy(line.replace(opening, ''));
  return { name, description: rest || undefined };
}

/** True where every condition of a scan is a constant, so that it has nothing to do with the rows that come in. */
const standsAlone = (description: string): boolean =>
  description
    .replace(/ in \w+$/, '')
    .split(', ')
    .every((part) => /^(?:[SPOG] = (?:<[^>]*>|#\S+)|everything)$/.test(part));

/** The steps of a block, and how many rows are expected out of it when `rowsIn` go in. */
function toSteps(operators: readonly Operator[], rowsIn: number, totalMs?: number): [ProfileNode[], number] {
  let flow = rowsIn;
  let hasScanned = false;
  const steps = operators.map((operator, at): ProfileNode => {
    const { line, notes, percent, fanout, input } = operator;
    const { name, description } = describe(operator);
    const each = Number(SCAN.exec(line)?.[2] ?? Number.NaN);
    const isScan = !Number.isNaN(each);
    const coming = input ?? flow;
    const isProbed = operators[at + 1]?.line.startsWith('Hash source');
    const isProduct = hasScanned && coming > 1 && each > 1 && !isProbed && standsAlone(description ?? '');
    const parts = name === 'Union' ? operator.children.map((branch) => [branch]) : [operator.children];
    const inner = parts.map((part) => toSteps(part, name === 'Hash filler' ? 1 : flow, totalMs));
    const rowsOut = inner.reduce((sum, [, rows]) => sum + rows, 0);
    if (isScan) flow = coming * each;
    else if (name === 'Optional') flow = Math.max(flow, rowsOut);
    else if (name !== 'Filter' && name !== 'Exists' && name !== 'Hash filler') flow = rowsOut;
    hasScanned ||= isScan;
    return {
      name,
      description,
      ownMs: percent === undefined || totalMs === undefined ? undefined : (percent * totalMs) / 100,
      calls: input,
      rows: isScan && fanout !== undefined && input !== undefined ? Math.round(fanout * input) : undefined,
      estimatedRows: isScan ? Math.ceil(Number(flow.toPrecision(6))) : undefined,
      crossProduct: isProduct || undefined,
      details: facts({
        'Share of the time (%)': percent,
        'Estimated rows for each row in': isScan ? each : undefined,
        'Rows for each row in': fanout,
        'As printed': notes.length > 0 ? [line, ...notes].join('\n') : undefined,
      }),
      children: inner.flatMap(([nodes]) => nodes),
    };
  });
  return [steps, flow];
}

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', quot: '"', amp: '&', apos: "'", '#39': "'" };

/** The plan in the endpoint's compilation report, whether that is its HTML or a copy of the page. */
function planIn(text: string): string {
  const [, heading, after] =
    /^[ \t]*(<h\d>)?SQL execution plan(.*?)(?:Internal optimizer data|(?!.))/ms.exec(text) ?? [];
  if (after === undefined) return text;
  const plan = heading
    ? after
        .replace(/<\/?(?:h\d|p|pre|code|b)\b[^>]*>/g, '')
        .replace(/&(#39|\w+);/g, (whole, name) => ENTITIES[name] ?? whole)
    : after;
  const refusal = /^\s*ERROR (.*)/.exec(plan)?.[1];
  if (refusal) throw new Problem(`Virtuoso could not plan the query: “${refusal}”.`, { hint: 'Mend the query.' });
  return plan.replace(/^\s*\n/, '').trimEnd();
}

export function readVirtuoso(text: string): Profile | undefined {
  const raw = planIn(text);
  const lines = raw.split('\n').map((line) => line.trim());
  if (!lines.includes('{')) return undefined;
  const [execution, compilation] = [/^ *(\d+) msec \S+% cpu/m, /^ *Compilation: (\d+) msec/m].map((pattern) => {
    const ms = pattern.exec(raw)?.[1];
    return ms === undefined ? undefined : Number(ms);
  });
  return {
    engine: 'Virtuoso',
    planOnly: !lines.some((line) => TIME.test(line)) || undefined,
    phases: Object.entries({ compilation, execution }).flatMap(([name, ms]) =>
      ms === undefined ? [] : [{ name, ms }],
    ),
    roots: [{ name: 'Query', role: 'section', children: toSteps(parse(lines), 1, execution)[0] }],
    raw,
    isRawText: true,
  };
}

export const format: ProfileFormat = {
  name: 'a Virtuoso plan or profile',
  line: /^[ \t]*(?:(?:from \S+ by )?RDF_QUAD\w* +\S+ rows|time +\S+% fanout|<h\d>SQL execution plan<)/m,
  readText: readVirtuoso,
};
