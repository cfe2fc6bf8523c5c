import { factory, type Quad, type Term } from '../../rdf/terms.ts';
import { indexLines } from '../line-formats/line-index.ts';
import type { Locator } from '../locate.ts';
import { TurtleOutline } from './outline.ts';
import { Meaning } from './syntax/meaning.ts';
import { QuadLister } from './syntax/quads.ts';
import type { Block, Node, Statement } from './syntax/tree.ts';

/** A triple is where its object is. What only the syntax implies, as `<< >>` does, is where the statement starts. */
function locateIn(
  statement: Statement,
  meaning: Meaning,
  graph: Term,
  found: (quad: Quad, position: number) => void,
): void {
  const lister = new QuadLister(meaning, graph);
  function inBlock(subject: Term, { entries }: Block): void {
    for (const entry of entries) {
      found(lister.own(subject, entry), entry.object.start);
      inNode(entry.object);
      for (const { reifier, block } of entry.annotations) if (block) inBlock(meaning.reifier(reifier), block);
    }
  }
  function inNode(node: Node): void {
    if (node.kind === 'bracket') inBlock(meaning.term(node), node.block);
    if (node.kind !== 'list') return;
    node.items.forEach((item, index) => {
      for (const quad of lister.cell(node, index)) found(quad, item.node.start);
      inNode(item.node);
    });
  }
  inNode(statement.subject);
  inBlock(meaning.term(statement.subject), statement.block);
  for (const quad of lister.statement(statement)) found(quad, statement.start);
}

export const locateInTurtle: Locator = async (job, found) => {
  const outline = await TurtleOutline.of(job, new Set());
  for (const index of outline.touched) {
    locateIn(outline.tree(index), outline.parts[index].meaning, outline.parts[index].graph, found);
    if (job.slicer.due) await job.slicer.pause();
  }
};

export const locateInLines: Locator = async (job, found) => {
  const meaning = new Meaning(job.text, { base: job.source.base, prefixes: {} }, job.source.blankPrefix);
  for (const { statement } of (await indexLines(job)).found) {
    locateIn(statement, meaning, statement.graph ? meaning.term(statement.graph) : factory.defaultGraph(), found);
  }
};
