import { languageRank } from '../../document/labels.ts';
import { type Literal, termFromKey } from '../../rdf/terms.ts';
import type { CheckFinding, CheckWords } from '../finding.ts';
import type { ShaclPath } from './path.ts';
import type { ShaclOrigin, Shape } from './shape.ts';
import type { Validator } from './validator.ts';

const [DEEPEST, MOST_REASONS] = [3, 4];

export function bestLiteral(texts: readonly Literal[], languages: readonly string[]): string | undefined {
  return texts.toSorted((a, b) => languageRank(a.language, languages) - languageRank(b.language, languages))[0]?.value;
}

function pathWords(path: ShaclPath, words: CheckWords): string {
  if (path.kind === 'predicate') return words.field(path.predicate.term);
  const parts = path.parts.map((part) =>
    'parts' in part && part.parts.length > 1 ? `(${pathWords(part, words)})` : pathWords(part, words),
  );
  if (path.kind === 'sequence' || path.kind === 'alternativePath')
    return parts.join(path.kind === 'sequence' ? ' › ' : ' or ');
  return `${parts[0]} (${path.kind === 'inversePath' ? 'backwards' : path.kind === 'zeroOrOnePath' ? 'if any' : 'at any depth'})`;
}

function propertyName({ shape, path }: ShaclOrigin, words: CheckWords): string | undefined {
  if (path) return words.field(path);
  return shape.path && (bestLiteral(shape.names, words.languages) ?? pathWords(shape.path, words));
}

/** What a constraint asks, whoever fails it: "Title must have a value". */
export function shaclTitle({ shape, constraint }: ShaclOrigin, words: CheckWords): string {
  if (constraint.rule === 'sh:closed') return `A property ${constraint.says(words)}`;
  const own = constraint.source && shape.node.termType === 'NamedNode' ? ` (${words.name(shape.node)})` : '';
  const subject =
    propertyName({ shape, constraint }, words) ??
    (shape.node.termType === 'NamedNode' && !own ? `${words.name(shape.node)}:` : 'A resource');
  return `${subject} ${constraint.says(words)}${own}`;
}

/** One result as a sentence. The author's message comes first, where there is one. */
export function shaclMessage(finding: CheckFinding, origin: ShaclOrigin, words: CheckWords): string {
  const property = propertyName(origin, words);
  const value =
    finding.value === undefined || (!property && finding.value === finding.focus)
      ? undefined
      : words.name(finding.value);
  const subject = [property, value].filter(Boolean).join(' ');
  const written = bestLiteral(origin.messages ?? origin.shape.messages, words.languages)?.trim();
  if (written) return value ? `${written} (${property ? `${property}: ` : ''}${value})` : written;
  return `${subject || 'It'} ${origin.constraint.says(words)}.`;
}

/** Why a value failed `sh:or`, `sh:node` or their like: a line for each part, indented by how deep it lies. */
export function shaclReasons(
  finding: CheckFinding,
  validator: Validator,
  words: CheckWords,
  depth: number = 0,
): string[] {
  const parts = finding.shacl?.constraint.parts;
  if (!parts || finding.value === undefined || depth === DEEPEST) return [];
  const node = validator.data.ref(termFromKey(finding.value)).id;
  const indent = '  '.repeat(depth);
  const nameOf = (part: Shape, at: number): string =>
    part.node.termType === 'NamedNode' ? words.name(part.node) : `Shape ${at + 1}`;
  return parts.flatMap((part, at) => {
    const { misses } = validator.queries;
    const inner = validator.validate([part], node);
    const prefix = parts.length > 1 ? `${indent}${nameOf(part, at)}: ` : indent;
    if (inner.length === 0) {
      if (validator.queries.misses > misses) return `${prefix}It depends on a SPARQL constraint.`;
      return finding.rule === 'sh:xone' ? `${prefix}It fits this one.` : [];
    }
    const lines = inner
      .slice(0, MOST_REASONS)
      .flatMap((each) => [
        prefix + (each.shacl ? shaclMessage(each, each.shacl, words) : ''),
        ...shaclReasons(each, validator, words, depth + 1),
      ]);
    return inner.length > MOST_REASONS ? [...lines, `${prefix}And ${inner.length - MOST_REASONS} more.`] : lines;
  });
}
