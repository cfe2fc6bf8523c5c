import type { Term } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import { editedScope, type PrefixEdits } from '../prefix-edits.ts';
import { type GraphBlock, graphBlocksOf, renamedGraphs } from './graph-blocks.ts';
import type { TurtleOutline } from './outline.ts';
import { Places } from './places.ts';
import { Speller } from './speller.ts';
import { type Sample, TurtleStyle } from './style.ts';
import type { Meaning } from './syntax/meaning.ts';

const MOST_SAMPLES = 200;
const LONGEST_SAMPLE = 100_000;

/** Statements from all through the file. Each is followed by the next, to show how they are grouped. */
function samplesOf(outline: TurtleOutline): Sample[] {
  const { parts } = outline;
  const step = Math.max(2, Math.ceil(parts.length / MOST_SAMPLES) * 2);
  const samples: Sample[] = [];
  for (let first = 0; first < parts.length; first += step) {
    parts.slice(first, first + 2).forEach(({ kind, start, end, meaning }, offset) => {
      if (kind !== 'statement' || end - start > LONGEST_SAMPLE) return;
      samples.push({ statement: outline.tree(first + offset), meaning });
    });
  }
  return samples;
}

/** What is known about a Turtle or TriG text before anything is printed. */
export class TurtleFile {
  readonly style: TurtleStyle;
  readonly blocks: readonly GraphBlock[];
  /** Whether the file gives every triple a statement of its own, as N-Triples would. */
  readonly isFlat: boolean;
  private readonly renamed: ReadonlyMap<number, Term>;
  private readonly spellers = new Map<Meaning, Speller>();
  private knownPlaces: Places | undefined;

  constructor(
    readonly job: PatchJob,
    readonly outline: TurtleOutline,
    readonly prefixEdits: PrefixEdits,
  ) {
    const samples = samplesOf(outline);
    const { parts } = outline;
    this.style = new TurtleStyle(samples, job.alphabet, false);
    this.blocks = graphBlocksOf(outline);
    this.renamed = renamedGraphs(job, outline, this.blocks);
    this.isFlat =
      samples.every(({ statement }) => statement.block.entries.length < 2) &&
      parts.some(({ subject }, index) => subject !== undefined && subject === parts[index + 1]?.subject);
  }

  get places(): Places {
    const spell = (subject: Term, index: number): string =>
      this.speller(this.outline.parts[index].meaning).term(subject);
    this.knownPlaces ??= new Places(this.job.text, this.outline, this.graphAt, spell);
    return this.knownPlaces;
  }

  /** The graph that a part will be in. */
  graphAt = (index: number): Term => this.renamed.get(index) ?? this.outline.parts[index].graph;

  speller(meaning: Meaning): Speller {
    let speller = this.spellers.get(meaning);
    if (!speller) {
      const scope = editedScope(meaning.scope, this.job.source.prefixes, this.prefixEdits);
      speller = new Speller(meaning, scope, this.style.spelling);
      this.spellers.set(meaning, speller);
    }
    return speller;
  }
}
