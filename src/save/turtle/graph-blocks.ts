import type { Term } from '../../rdf/terms.ts';
import type { PatchJob } from '../job.ts';
import { spaceAfter } from '../lines.ts';
import type { TurtleOutline } from './outline.ts';
import { isEmptied, type Slots } from './slots.ts';
import { QuadLister } from './syntax/quads.ts';

/** The indexes in the outline of a graph's two braces. */
export interface GraphBlock {
  readonly open: number;
  readonly close: number;
}

export function graphBlocksOf({ parts }: TurtleOutline): GraphBlock[] {
  const blocks: GraphBlock[] = [];
  let open = 0;
  parts.forEach(({ kind }, index) => {
    if (kind === 'open') open = index;
    if (kind === 'close') blocks.push({ open, close: index });
  });
  return blocks;
}

/** By index, the new graph of each part of a block whose triples all went to one other named graph. */
export function renamedGraphs(
  { fates }: PatchJob,
  outline: TurtleOutline,
  blocks: readonly GraphBlock[],
): Map<number, Term> {
  const touched = new Set(outline.touched);
  const renamed = new Map<number, Term>();
  const newName = ({ open, close }: GraphBlock): Term | undefined => {
    const { graph } = outline.parts[open];
    let name: Term | undefined;
    for (let index = open + 1; index < close; index++) {
      const { kind, meaning } = outline.parts[index];
      if (kind !== 'statement') continue;
      if (!touched.has(index)) return undefined;
      for (const quad of new QuadLister(meaning, graph).statement(outline.tree(index))) {
        const next = fates.of(quad)?.graph;
        if (next && (next.equals(graph) || !next.equals(name ?? next))) return undefined;
        name ??= next;
      }
    }
    return [graph, name].some((term) => term?.termType === 'DefaultGraph') ? undefined : name;
  };
  for (const block of blocks) {
    const name = newName(block);
    if (name) for (let index = block.open; index <= block.close; index++) renamed.set(index, name);
  }
  return renamed;
}

/** Braces go with the last thing between them. */
export function removeEmptiedBlocks(
  text: string,
  { parts }: TurtleOutline,
  blocks: readonly GraphBlock[],
  slots: Slots,
): void {
  for (const { open, close } of blocks) {
    let isEmpty = close > open + 1;
    for (let index = open; isEmpty && index < close; index++) {
      const slot = slots.find(parts[index]);
      const isGone = index === open ? !slot?.after.length : slot !== undefined && isEmptied(slot);
      isEmpty = isGone && spaceAfter(text, parts[index].end) === parts[index + 1].start;
    }
    if (isEmpty) for (const index of [open, close]) slots.at(parts[index]).own = { text: '' };
  }
}
