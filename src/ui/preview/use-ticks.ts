import { useMemo, useState } from 'react';
import { reachedLines } from '../../fetch/merge/ticks.ts';
import type { Preview } from '../../worker/fetch/merge-preview.ts';

export interface Ticks {
  /** For each line: whether it would be merged, and whether the user can decide that. */
  readonly chosen: Uint8Array;
  readonly open: Uint8Array;
  readonly count: number;
  readonly set: (start: number, count: number, on: boolean) => void;
}

const [UNDECIDED, ON, OFF] = [0, 1, 2];

/** The user's ticks. They outlast a change of options, since that moves no line of the facts. */
export function useTicks({ request, statuses, links, groups }: Preview): Ticks {
  const [byExtent, setByExtent] = useState<Readonly<Record<string, Uint8Array>>>({});
  const firstOption = groups.find(({ about }) => about === 'options')?.start ?? statuses.length;
  const optionsKey = `${request.extent} ${request.target} ${request.provenance} ${request.linkBy}`;
  const [facts, options] = [byExtent[request.extent], byExtent[optionsKey]];

  const state = useMemo(() => {
    const ticked = Uint8Array.from(statuses, (status, line) => {
      const decision = (line < firstOption ? facts : options)?.[line] ?? UNDECIDED;
      return Number(status !== 'present' && (decision === UNDECIDED ? status !== 'elsewhere' : decision === ON));
    });
    // A link that the document has already leads to its label as well as a ticked one does.
    const leading = ticked.map((on, line) =>
      Number(on || statuses[line] === 'present' || statuses[line] === 'elsewhere'),
    );
    const reached = links && reachedLines(leading, links);
    const open = Uint8Array.from(statuses, (status, line) => Number(status !== 'present' && (reached?.[line] ?? 1)));
    const chosen = ticked.map((on, line) => on & open[line]);
    return { chosen, open, count: chosen.reduce((sum, on) => sum + on, 0) };
  }, [statuses, links, firstOption, facts, options]);

  function set(start: number, count: number, on: boolean): void {
    const decided = (old: Uint8Array | undefined, length: number): Uint8Array =>
      (old?.slice() ?? new Uint8Array(length)).fill(on ? ON : OFF, start, start + count);
    setByExtent({
      ...byExtent,
      [request.extent]: decided(facts, firstOption),
      [optionsKey]: decided(options, statuses.length),
    });
  }

  return { ...state, set };
}
