import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { amount, check, has, type ProfileJson } from '../readers/fields.ts';
import { checkSize } from '../readers/limits.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';

const seconds = amount.transform((value) => value && value * 1000).optional();

const operator: z.ZodType<ProfileNode> = z
  .object({
    name: z.string(),
    'number of results': amount,
    'duration in seconds': seconds,
    get children() {
      return z.array(operator).default([]);
    },
  })
  .transform((node): ProfileNode => {
    const [, name = node.name, description] = /^(\w+)\((.*)\)$/s.exec(node.name) ?? [];
    return {
      name,
      description,
      totalMs: node['duration in seconds'],
      rows: node['number of results'],
      crossProduct: /^(?:Left)?Join\(.*\bkeys = [,)]/s.test(node.name) || undefined,
      children: node.children,
    };
  });

const explanation = z.object({
  'parsing duration in seconds': seconds,
  'planning duration in seconds': seconds,
  plan: operator,
});

function readJson(json: ProfileJson): Profile | undefined {
  if (!has(json.plan, 'name') || !has(json.plan, 'children')) return undefined;
  const { plan, ...read } = check(explanation, json, 'an Oxigraph explanation');
  const times = {
    parsing: read['parsing duration in seconds'],
    planning: read['planning duration in seconds'],
    execution: plan.totalMs,
  };
  const planOnly = plan.totalMs === undefined || undefined;
  return {
    engine: 'Oxigraph',
    planOnly,
    phases: Object.entries(times).flatMap(([name, ms]) => (ms === undefined ? [] : [{ name, ms }])),
    roots: [plan],
    rows: plan.rows,
    details: planOnly && { 'For rows and times': 'add --stats' },
  };
}

/** A string, a named number, or the start or end of a node. */
const TOKEN =
  /"((?:[^"\\]|\\.)*)"|\b((?:parsing |planning )?duration in seconds|number of results): ([\d.e+-]+)|Node \{|\}/g;
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', 0: '\0' };

const unescaped = (text: string): string =>
  text.replace(/\\u\{(10[\da-f]{4}|[\da-f]{1,5})\}|\\(.)/g, (_, code, letter) =>
    code ? String.fromCodePoint(Number.parseInt(code, 16)) : (ESCAPES[letter] ?? letter),
  );

/** The text is Rust's debug form of the same values, on one line or on many. */
function readText(text: string): Profile | undefined {
  type Struct = { children: Struct[]; [field: string]: unknown };
  const open: Struct[] = [{ children: [] }];
  let count = 0;
  for (const [token, name, field, number] of text.slice(text.indexOf('QueryExplanation {')).matchAll(TOKEN)) {
    const current = open[open.length - 1];
    if (name !== undefined) current.name = unescaped(name);
    else if (field) current[field] = number;
    else if (token !== '}') {
      const child = { children: [] };
      current.children.push(child);
      checkSize(++count, open.push(child) - 1);
    } else if (open.length > 1) open.pop();
    else return readJson({ ...current, plan: current.children[0] });
  }
  throw new Problem('The Oxigraph explanation stops before it is complete.', { hint: 'Copy all of it again.' });
}

export const format: ProfileFormat = {
  name: 'an Oxigraph explanation',
  keys: jsonKeys('(?:parsing |planning )?duration in seconds'),
  line: /^QueryExplanation \{/m,
  readJson: ofObject(readJson),
  readText,
};
