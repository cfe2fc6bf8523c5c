// The differences as text: what `quadrille diff` prints, and the summary that the app copies.
import { withoutAddress } from '../../formats/no-address.ts';
import { escapeString, termText } from '../../rdf/term-text.ts';
import { type Quad, quadTerms, type Term } from '../../rdf/terms.ts';
import type { ResourceDiff } from './by-resource.ts';
import type { StatementDiff, StatementTop } from './statements.ts';
import { type ComparedVersions, DIFF_SIDES, type DiffSide } from './versions.ts';
import { VersionWording } from './wording.ts';

/** Also the form of `--format json`. */
export interface DiffReport {
  readonly added: number;
  readonly removed: number;
  readonly resources: readonly ReportedResource[];
}

interface ReportedResource {
  /** An IRI, or `_:` and a label. */
  readonly resource: string;
  readonly name: string;
  readonly label?: string;
  readonly status: ResourceDiff['status'];
  /** For people. Each starts with `+`, `-` or a space. */
  readonly lines: readonly string[];
  /** For programs: N-Quads. */
  readonly added: readonly string[];
  readonly removed: readonly string[];
}

const SIGNS = { before: '-', after: '+' };
const LEADS: Partial<Record<StatementDiff['kind'], string>> = { moved: 'under ', renamed: 'IRI ' };

const oneLine = (text: string): string => withoutAddress(text.replace(/\s*[\r\n]\s*/g, ' '));
const statusText = (status: ResourceDiff['status']): string => (status === 'renamed' ? 'likely renamed' : status);

function inNQuads(quad: Quad): string {
  const terms = quadTerms(quad).map((term) => termText(term));
  return withoutAddress(`${terms.join(' ').trimEnd()} .`);
}

export function diffReport(versions: ComparedVersions, resources: readonly ResourceDiff[]): DiffReport {
  const { before, after } = versions;
  const wordings = { before: new VersionWording(before, after), after: new VersionWording(after, before) };

  function topText(side: DiffSide, top: StatementTop): string {
    const wording = wordings[side];
    const named = (term: Term): string => {
      if (term.termType === 'BlankNode') return wording.summary(term);
      const label = wording.label(term);
      return label === undefined ? wording.name(term) : `${wording.name(term)} (${escapeString(label)})`;
    };
    if (top.termType !== 'Quad') return oneLine(named(top));
    const graph = top.graph.termType === 'DefaultGraph' ? '' : ` in ${wording.name(top.graph)}`;
    return oneLine(`${named(top.predicate)} ${named(top.object)}${graph}`);
  }

  function linesOf(statement: StatementDiff): string[] {
    const texts = DIFF_SIDES.map((side) => {
      const top = statement[side];
      return top && (statement.kind === 'renamed' ? wordings[side].name(top) : topText(side, top));
    });
    const lead = LEADS[statement.kind] ?? '';
    if (texts[0] !== texts[1])
      return DIFF_SIDES.flatMap((side, at) => (texts[at] ? [`${SIGNS[side]} ${lead}${texts[at]}`] : []));
    // A summary is cut short and leaves out languages and datatypes, so it may not show the edit.
    const triples = DIFF_SIDES.flatMap((side) =>
      statement.rows[side].map((row) => `${SIGNS[side]}   ${wordings[side].triple(versions[side].quad(row))}`),
    );
    return [`  ${texts[0]}`, ...triples];
  }

  const reported = resources.map(({ resource, side, status, statements }): ReportedResource => {
    const [removed, added] = DIFF_SIDES.map((each) =>
      statements.flatMap(({ rows }) => rows[each].map((row) => inNQuads(versions[each].quad(row)))),
    );
    const isBlank = resource.termType === 'BlankNode';
    return {
      resource: isBlank ? termText(resource) : withoutAddress(resource.value),
      name: isBlank ? '[]' : wordings[side].name(resource),
      label: wordings[side].label(resource),
      status,
      lines: statements.flatMap(linesOf),
      added,
      removed,
    };
  });
  const count = (key: 'added' | 'removed'): number => reported.reduce((sum, one) => sum + one[key].length, 0);
  return { added: count('added'), removed: count('removed'), resources: reported };
}

export const statText = ({ added, removed }: Omit<DiffReport, 'resources'>): string =>
  `${added} added, ${removed} removed`;

export function plainText(report: DiffReport): string {
  const blocks = report.resources.map(({ name, label, status, lines }) =>
    [`${name}${label === undefined ? '' : ` (${oneLine(label)})`}: ${statusText(status)}`, ...lines].join('\n  '),
  );
  return blocks.length > 0 ? `${[...blocks, statText(report)].join('\n\n')}\n` : '';
}

/** All of the files' own text stands in code, where no markup, link or mention takes effect. */
export function markdownText(report: DiffReport): string {
  const fence = (text: string, least: number): string =>
    '`'.repeat((text.match(/`+/g) ?? []).reduce((most, { length }) => Math.max(most, length + 1), least));
  const code = (text: string): string =>
    text.includes('`') ? `${fence(text, 1)} ${text} ${fence(text, 1)}` : `\`${text}\``;
  const blocks = report.resources.map(({ name, label, status, lines }) => {
    const body = lines.join('\n');
    const title = label ? `${code(oneLine(label))} (${code(name)})` : code(name);
    return `#### ${title}: ${statusText(status)}\n\n${fence(body, 3)}diff\n${body}\n${fence(body, 3)}`;
  });
  return `${[`Triples: ${statText(report)}.`, ...blocks].join('\n\n')}\n`;
}
