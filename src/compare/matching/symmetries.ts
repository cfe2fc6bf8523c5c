// Finds how two clusters correspond when some of their nodes look alike: colour refinement with backtracking.
// The nodes of each side stand in a row, and a cell is the same stretch of both rows, holding nodes that nothing
// tells apart yet. A cell splits when its nodes see different cells around them. Its largest part keeps its number,
// so a node is renumbered only a logarithmic number of times. When nothing splits, one pair is guessed, and a guess
// is taken back if a cell comes to hold more of one side than of the other. Work is counted, and the search gives up
// at a limit, since no method is quick on every graph.
import { groupBy } from '../../rdf/group-by.ts';
import { isPause, type Steps } from '../steps.ts';
import type { NodeGraph } from './node-graph.ts';

/** Quads looked at: so many for each quad of the cluster, and a reserve that all clusters share. */
const WORK_PER_QUAD = 200;
const RESERVE = 2_000_000;

interface Cell {
  start: number;
  end: number;
  /** The cell that it was cut from. */
  readonly parent: number;
}

interface Guess {
  readonly at: number;
  readonly node: number;
  readonly cellCount: number;
  /** The nodes still to try. Listed only once the first has failed. */
  others?: number[];
  tried: number;
}

export class Symmetries {
  private readonly cellOf: Int32Array;
  private readonly places: Int32Array;
  /** By node, `hashAround` under `cellOf`, kept up to date quad by quad. */
  private readonly views: Int32Array;
  private readonly touched = new Set<number>();
  private rows: number[][] = [];
  private cells: Cell[] = [];
  private work = 0;
  private reserve = RESERVE;

  constructor(
    private readonly nodes: NodeGraph,
    private readonly colours: Int32Array,
  ) {
    this.cellOf = new Int32Array(nodes.size);
    this.places = new Int32Array(nodes.size);
    this.views = new Int32Array(nodes.size);
  }

  /** The nodes of both clusters, so ordered that partners have the same index. */
  *search(before: number[], after: number[]): Steps<number[][] | undefined> {
    const { nodes, cellOf, places, views } = this;
    this.rows = [[...before], [...after]];
    this.cells = [{ start: 0, end: before.length, parent: 0 }];
    this.work = 0;
    for (const row of this.rows) {
      for (let at = 0; at < row.length; at++) [cellOf[row[at]], places[row[at]]] = [0, at];
      for (const node of row) {
        views[node] = nodes.hashAround(node, cellOf) + this.colours[node];
        this.work += nodes.quadsOf(node).length * WORK_PER_QUAD;
        this.touched.add(node);
      }
      yield;
    }
    const isFound = (yield* this.refine()) && (yield* this.guess());
    this.reserve = Math.max(0, this.reserve + Math.min(0, this.work));
    this.touched.clear();
    return isFound ? this.rows : undefined;
  }

  private *guess(): Steps<boolean> {
    const { rows, cells, cellOf } = this;
    const { labels } = this.nodes;
    const named = new Map(rows[1].map((node) => [labels[node], node]));
    const guesses: Guess[] = [];
    for (let at = 0; at < rows[0].length; at++) {
      const node = rows[0][at];
      const { start, end } = cells[cellOf[node]];
      if (end - start === 1) continue;
      const namesake = named.get(labels[node]) ?? rows[1][at];
      const tried = cellOf[namesake] === cellOf[node] ? namesake : rows[1][at];
      let guess: Guess | undefined = { at, node, cellCount: cells.length, tried };
      for (;;) {
        this.cut(cellOf[guess.node], [guess.node, guess.tried]);
        if (yield* this.refine()) break;
        while (guess && !this.moveOn(guess)) guess = guesses.pop();
        if (!guess || this.work + this.reserve < 0) return false;
      }
      guesses.push(guess);
      at = guess.at - 1;
      if (isPause(guesses.length)) yield;
    }
    return true;
  }

  /** Takes the guess back, and says whether there is another node to try. */
  private moveOn(guess: Guess): boolean {
    const { cells, rows } = this;
    while (cells.length > guess.cellCount) {
      const { start, end, parent } = cells.pop() as Cell;
      for (const row of rows) for (let at = start; at < end; at++) this.renumber(row[at], parent);
      cells[parent].start = start;
    }
    this.touched.clear();
    const { start, end } = cells[this.cellOf[guess.node]];
    // Copying is far cheaper than hashing a quad.
    if (!guess.others) this.work -= (end - start) >> 4;
    guess.others ??= rows[1].slice(start, end);
    let next = guess.others.pop();
    if (next === guess.tried) next = guess.others.pop();
    guess.tried = next ?? guess.tried;
    return next !== undefined;
  }

  /** Splits cells until none can be. False when the two sides part ways. */
  private *refine(): Steps<boolean> {
    const { cells, cellOf, views, rows, nodes } = this;
    for (let turn = 0; this.touched.size > 0; turn++) {
      const splits = Array.from(
        groupBy(this.touched, (node) => cellOf[node]),
        ([cell, members]) => ({ cell, parts: [...groupBy(members, (node) => views[node]).values()] }),
      );
      this.touched.clear();
      for (const { cell, parts } of splits) {
        if (parts.some((part) => part.reduce((sum, node) => sum + nodes.sideOf(node), 0) * 2 !== part.length)) {
          return false;
        }
        const { start, end } = cells[cell];
        const untouched = parts.reduce((left, part) => left - part.length, (end - start) * 2);
        parts.sort((a, b) => a.length - b.length);
        const largest = parts[parts.length - 1].length > untouched ? parts.pop() : undefined;
        for (const part of parts) {
          this.cut(cell, part);
          if (isPause(turn++)) yield;
        }
        if (!largest || untouched === 0) continue;
        const kept = new Set(largest);
        const others = rows.flatMap((row) => row.slice(cells[cell].start, end)).filter((node) => !kept.has(node));
        this.cut(cell, others);
      }
      if (isPause(turn)) yield;
    }
    return true;
  }

  /** Moves the nodes, as many of each side, to the start of their cell, and makes a new cell of them. */
  private cut(parent: number, members: readonly number[]): void {
    const { cells, places } = this;
    const { start } = cells[parent];
    const next = [start, start];
    cells[parent].start += members.length / 2;
    cells.push({ start, end: cells[parent].start, parent });
    for (const node of members) {
      const side = this.nodes.sideOf(node);
      const row = this.rows[side];
      const to = next[side]++;
      row[places[node]] = row[to];
      places[row[to]] = places[node];
      row[to] = node;
      places[node] = to;
      this.renumber(node, cells.length - 1);
    }
  }

  private renumber(node: number, cell: number): void {
    const { nodes, cellOf, views } = this;
    const old = cellOf[node];
    nodes.forNeighbours(node, (neighbour, quad) => {
      cellOf[node] = old;
      views[neighbour] -= nodes.hashQuad(quad, neighbour, cellOf);
      cellOf[node] = cell;
      views[neighbour] += nodes.hashQuad(quad, neighbour, cellOf);
      this.touched.add(neighbour);
      this.work--;
    });
    cellOf[node] = cell;
  }
}
