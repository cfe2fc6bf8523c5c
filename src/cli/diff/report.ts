import type { RdfDocument } from '../../document/document.ts';
import { shownLabel } from '../../document/shown-label.ts';
import { withoutAddress } from '../../formats/no-address.ts';
import { localName } from '../../rdf/prefixes.ts';
import { shownPrefixes } from '../../rdf/shown-prefixes.ts';
import { escapeString, termText } from '../../rdf/term-text.ts';
import type { Quad, Term } from '../../rdf/terms.ts';
import { summariseNested } from '../../resources/nested/summary.ts';
import { quadsOfSubjectIn } from '../../resources/nested/tree.ts';
import type { DiffSide, DiffSides, ResourceDiff, StatementDiff, StatementTop } from './by-resource.ts';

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
const SIDES = ['before', 'after'] as const;

const oneLine = (text: string): string => withoutAddress(text.replace(/\s*[\r\n]\s*/g, ' '));

function quadText({ subject, predicate, object, graph }: Quad, spell: (term: Term) => string): string {
  return withoutAddress(`${[subject, predicate, object, graph].map(spell).join(' ').trimEnd()} .`);
}

export function reportResources(documents: DiffSides<RdfDocument>, resources: ResourceDiff[]): ReportedResource[] {
  const prefixes = shownPrefixes({ ...documents.before.prefixes, ...documents.after.prefixes });
  const short = (term: Term): string => termText(term, prefixes);
  const labelOf = (side: DiffSide, term: Term): string | undefined =>
    term.termType === 'NamedNode' ? shownLabel(documents[side].graph, term, ['en']) : undefined;

  function named(side: DiffSide, term: Term): string {
    if (term.termType === 'BlankNode') {
      const nameOf = (part: Term): string =>
        labelOf(side, part) ?? (localName(withoutAddress(part.value)) || short(part));
      return summariseNested(term, quadsOfSubjectIn(documents[side].graph), nameOf) ?? '[]';
    }
    const label = labelOf(side, term);
    return label === undefined ? short(term) : `${short(term)} (${escapeString(label)})`;
  }

  function topText(side: DiffSide, top: StatementTop): string {
    if (top.termType !== 'Quad') return oneLine(named(side, top));
    const graph = top.graph.termType === 'DefaultGraph' ? '' : ` in ${short(top.graph)}`;
    return oneLine(`${named(side, top.predicate)} ${named(side, top.object)}${graph}`);
  }

  function linesOf(statement: StatementDiff): string[] {
    const texts = SIDES.map((side) => statement[side] && topText(side, statement[side]));
    const lines = SIDES.flatMap((side, at) => (texts[at] ? [`${SIGNS[side]} ${texts[at]}`] : []));
    if (texts[0] !== texts[1]) return lines;
    // A summary is cut short and leaves out languages and datatypes, so it may not show the edit.
    const triples = SIDES.flatMap((side) =>
      statement.quads[side].map((quad) => `${SIGNS[side]}   ${quadText(quad, short)}`),
    );
    return [`  ${texts[0]}`, ...triples];
  }

  return resources.map(({ resource, side, status, statements }) => {
    const [removed, added] = SIDES.map((each) =>
      statements.flatMap(({ quads }) => quads[each].map((quad) => quadText(quad, (term) => termText(term)))),
    );
    const isBlank = resource.termType === 'BlankNode';
    return {
      resource: isBlank ? short(resource) : withoutAddress(resource.value),
      name: isBlank ? '[]' : withoutAddress(short(resource)),
      label: labelOf(side, resource),
      status,
      lines: statements.flatMap(linesOf),
      added,
      removed,
    };
  });
}

export const statText = ({ added, removed }: Omit<DiffReport, 'resources'>): string =>
  `${added} added, ${removed} removed`;

export function plainText(report: DiffReport): string {
  const blocks = report.resources.map(({ name, label, status, lines }) =>
    [`${name}${label === undefined ? '' : ` (${oneLine(label)})`}: ${status}`, ...lines].join('\n  '),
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
    return `#### ${title}: ${status}\n\n${fence(body, 3)}diff\n${body}\n${fence(body, 3)}`;
  });
  return `${[`Triples: ${statText(report)}.`, ...blocks].join('\n\n')}\n`;
}
