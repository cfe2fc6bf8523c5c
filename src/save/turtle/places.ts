import { append } from '../../rdf/group-by.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { countBreaks, indentOf, lineUpTo, spaceAfter } from '../lines.ts';
import type { PendingGroup } from '../pending.ts';
import { sortedPlaces } from '../sorted.ts';
import { Tally } from '../tally.ts';
import type { TurtleOutline } from './outline.ts';
import type { PredicateEntry } from './syntax/tree.ts';

/** Beside which part of the outline a new statement goes. */
export interface Anchor {
  readonly index: number;
  readonly side: 'before' | 'after';
  /** The place follows from the order of the subjects. */
  readonly isSorted?: boolean;
}

type Finder = (subject: Term) => Anchor | undefined;

const FEWEST_SORTED_SUBJECTS = 4;
const FILE_TYPES = /[#/](?:Ontology|Vocabulary|ConceptScheme|Catalog|DatasetDescription)$/;
const NEAREST_GAPS = 3;
const FARTHEST_GAP = 500;

/** Knows where a person would put a new statement. */
export class Places {
  /** By graph, its statements; for a graph with none, its opening brace. */
  private readonly members = new Map<TermKey, number[]>();
  private readonly finders = new Map<TermKey, Finder | undefined>();

  constructor(
    private readonly text: string,
    private readonly outline: TurtleOutline,
    private readonly graphAt: (index: number) => Term,
    private readonly spell: (subject: Term, index: number) => string,
  ) {
    const { parts } = outline;
    parts.forEach(({ kind }, index) => {
      const isEmptyBlock =
        kind === 'open' && parts[index + 1].kind === 'close' && !this.members.has(termKey(graphAt(index)));
      if (kind === 'statement' || isEmptyBlock) append(this.members, termKey(graphAt(index)), index);
    });
  }

  /** How many line breaks come between the statements of two subjects, going by those nearest to that part. */
  breaksNear(index: number = this.outline.parts.length - 1): number {
    const { text } = this;
    const { parts } = this.outline;
    const breaks = new Tally<number>();
    for (let distance = 0, seen = 0; distance < FARTHEST_GAP && seen < NEAREST_GAPS; distance++) {
      for (const at of [index + distance, index - distance - 1]) {
        const [part, next] = [parts[at], parts[at + 1]];
        if (part?.kind !== 'statement' || next?.kind !== 'statement' || (part.subject && part.subject === next.subject))
          continue;
        breaks.add(countBreaks(text.slice(part.end, spaceAfter(text, part.end))));
        seen++;
      }
    }
    return Math.max(1, breaks.usual ?? 2);
  }

  /** Nothing when the file has no place for that graph yet. */
  anchor({ subject, graph, origin }: PendingGroup): Anchor | undefined {
    const key = termKey(graph);
    const members = this.members.get(key);
    if (!members) return undefined;
    if (!this.finders.has(key)) this.finders.set(key, this.sortedFinder(members));
    const sorted = subject.termType === 'NamedNode' ? this.finders.get(key)?.(subject) : undefined;
    const isNearOrigin = origin !== undefined && this.graphAt(origin).equals(graph);
    return sorted ?? { index: isNearOrigin ? origin : members[members.length - 1], side: 'after' };
  }

  /** The indentation of a statement beside that part. */
  indentAt(index: number): string {
    const { kind, start } = this.outline.parts[index];
    const line = lineUpTo(this.text, start);
    const isAfterBrace = kind === 'open' || (line.trim() !== '' && this.outline.parts[index - 1]?.kind === 'open');
    return indentOf(line) + (isAfterBrace ? this.graphIndent() : '');
  }

  /** How far the file indents the statements of a graph. */
  graphIndent(): string {
    const { parts } = this.outline;
    const first = parts.find((part, at) => parts[at - 1]?.kind === 'open' && part.kind === 'statement');
    const line = first && lineUpTo(this.text, first.start);
    return line?.trim() === '' ? line : '    ';
  }

  /** Whether the statement describes the file itself. */
  private isHeader(index: number): boolean {
    const { meaning, subject } = this.outline.parts[index];
    const isFileType = ({ verb, object }: PredicateEntry): boolean =>
      meaning.term(verb).value === RDF_TYPE && FILE_TYPES.test(meaning.term(object).value);
    return subject === meaning.scope.base || this.outline.tree(index).block.entries.some(isFileType);
  }

  /** Subjects may be sorted by IRI or as they are spelt. The first is let off, and stays first if it is a header. */
  private sortedFinder(members: readonly number[]): Finder | undefined {
    const { text, outline } = this;
    const named = members.filter((index) => outline.parts[index].subject?.startsWith('_:') === false);
    const lasts = named.filter((index, at) => outline.parts[index].subject !== outline.parts[named[at + 1]]?.subject);
    const iriAt = (index: number): string => outline.parts[index].subject ?? '';
    const tokenAt = (index: number): string => /^[^\s;]*/.exec(text.substr(outline.parts[index].start, 500))?.[0] ?? '';
    for (const keyAt of [iriAt, tokenAt]) {
      const keys = lasts.map(keyAt);
      for (const skipped of named.length > 0 && this.isHeader(named[0]) ? [1] : [0, 1]) {
        const placeOf = sortedPlaces(keys.slice(skipped), FEWEST_SORTED_SUBJECTS);
        if (!placeOf) continue;
        return (subject) => {
          const place = skipped + placeOf(keyAt === iriAt ? subject.value : this.spell(subject, named[0]));
          return { index: lasts[place - 1] ?? named[0], side: place === 0 ? 'before' : 'after', isSorted: true };
        };
      }
    }
    return undefined;
  }
}
