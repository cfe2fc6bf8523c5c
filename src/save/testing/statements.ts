import { Slicer } from '../../task/slicer.ts';
import { Fates } from '../fates.ts';
import { TurtleOutline } from '../turtle/outline.ts';
import { QuadLister } from '../turtle/syntax/quads.ts';

/** Each statement's text and quads, as the syntax tree has them. */
export async function statementsOf(text, source) {
  const fates = new Fates({ replaced: [], removed: [], added: [] });
  const outline = await TurtleOutline.of({ text, source, fates, slicer: new Slicer() }, new Set());
  return outline.parts.flatMap((part, index) => {
    if (part.kind !== 'statement') return [];
    const statement = outline.tree(index);
    const graph = statement.graph ? part.meaning.term(statement.graph) : part.graph;
    return { text: part.meaning.slice(part), quads: [...new QuadLister(part.meaning, graph).statement(statement)] };
  });
}
