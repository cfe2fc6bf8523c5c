import { z } from '../../text/schema.ts';
import type { Profile, ProfileNode } from '../profile.ts';
import { amount, check, facts, has, type ProfileJson } from '../readers/fields.ts';
import { nestByIndent } from '../readers/indented.ts';
import { ofObject, type ProfileFormat } from '../readers/profile-format.ts';

const variablesIn = ({ description = '' }: ProfileNode): string[] => description.match(/(?<=^| )\?\S+/g) ?? [];

function isProduct(physical: string | undefined, children: readonly ProfileNode[]): boolean {
  if (physical !== 'nested-loop' || children.length !== 2 || children.some(({ name }) => name !== 'pattern'))
    return false;
  const [left, right] = children.map(variablesIn);
  return left.length > 0 && right.length > 0 && !left.some((name) => right.includes(name));
}

const operator: z.ZodType<ProfileNode> = z
  .object({
    logical: z.string(),
    physical: z.string().optional(),
    pattern: z.string().optional(),
    variables: z.array(z.string()).optional(),
    source: z.string().optional(),
    bindOperation: z.object({ pattern: z.string().optional() }).optional(),
    cardinality: z.object({ value: amount }).optional(),
    cardinalityReal: amount,
    timeSelf: amount,
    timeLife: amount,
    occurrences: amount,
    get children() {
      return z.array(operator).default([]);
    },
    get childrenCompact() {
      return z.array(z.object({ occurrences: amount, firstOccurrence: operator })).default([]);
    },
  })
  .transform((node): ProfileNode => {
    const { logical, physical, timeLife, bindOperation, occurrences } = node;
    const repeated = node.childrenCompact.map((one) => ({ ...one.firstOccurrence, calls: one.occurrences }));
    const children = [...node.children, ...repeated];
    // A join that hands its work to other joins reports zeros.
    const isMeasured = Boolean(timeLife);
    return {
      name: logical,
      description: node.pattern ?? node.variables?.map((name) => `?${name}`).join(' ') ?? physical,
      ownMs: isMeasured ? (node.timeSelf ?? 0) : undefined,
      rows: isMeasured ? (node.cardinalityReal ?? 0) : undefined,
      estimatedRows: node.cardinality?.value,
      calls: occurrences,
      crossProduct: (logical === 'join-inner' && isProduct(physical, children)) || undefined,
      details: facts({
        'Open for (ms)': timeLife || undefined,
        'Bound from': bindOperation?.pattern,
        source: node.source,
      }),
      children,
    };
  });

/** A physical plan, alone or as the `data` of what `explain` resolves to. */
function readJson(json: ProfileJson): Profile | undefined {
  const plan = json.explain === true ? json.data : json;
  if (json.type === 'physical' && typeof plan === 'string') return readText(plan);
  if (!has(plan, 'logical') || typeof plan.logical !== 'string') return undefined;
  return { engine: 'Comunica', phases: [], roots: [check(operator, plan, 'a Comunica plan')] };
}

const LINE = /^( *)([a-z][a-z-]*)(?:\(([\w-]+)\))?(?: \((.*?)\))?(?: bindOperation:\((.*)\))?((?: [\w-]+:\S+)*) *$/;

type Operator = { children: Operator[]; [field: string]: unknown };

function* operatorsIn(text: string): Iterable<[number, Operator]> {
  const [plan, list = ''] = text.split(/^sources:$/m);
  const sources = new Map(Array.from(list.matchAll(/^ +(\d+): (.*)/gm), ([, id, name]) => [id, name]));
  for (const line of plan.split(/\r?\n/)) {
    const [, indent, logical, physical, argument, bound, rest] = LINE.exec(line) ?? [];
    if (!logical) continue;
    const fields = new Map(Array.from(rest.matchAll(/([\w-]+):~?(\S+)/g), ([, name, value]) => [name, value]));
    const number = (name: string): string | undefined => fields.get(name)?.replace(/,|ms$|∞/g, '') || undefined;
    yield [
      indent.length,
      {
        logical,
        physical,
        ...(logical === 'project' ? { variables: argument?.match(/[^,]+/g) ?? [] } : { pattern: argument }),
        source: sources.get(fields.get('src') ?? ''),
        bindOperation: { pattern: bound },
        cardinality: { value: number('cardEst') },
        cardinalityReal: number('cardReal'),
        timeSelf: number('timeSelf'),
        timeLife: number('timeLife'),
        occurrences: number('compacted-occurrences'),
        children: [],
      },
    ];
  }
}

/** A word on a line of its own around the plan, such as a prompt, is no part of it. */
function readText(text: string): Profile | undefined {
  const roots = nestByIndent(operatorsIn(text));
  const root = roots.find(({ children, source }) => children.length > 0 || source) ?? roots[0];
  return root && readJson(root);
}

export const format: ProfileFormat = {
  name: 'a Comunica physical plan',
  keys: /"logical"\s*:|"type"\s*:\s*"physical"/,
  line: /^ *(?:pattern \(.*\) (?:cardEst|src):|join-(?:inner|optional|minus)\()|^sources:\r?\n {2}0: /m,
  readJson: ofObject(readJson),
  readText,
};
