import { isLikeQuad, lineOfQuad } from '../../formats/find-quad.ts';
import { inputLike } from '../../save/new-text/apply-text.ts';
import type { Workspace } from '../workspace.ts';

/** The line of the source view's text on which a row's triple is written. */
export async function lineOfRow(
  { document }: Workspace,
  text: string,
  row: number,
  signal: AbortSignal,
): Promise<number | undefined> {
  const { graph } = document;
  const { rows } = graph;
  if (!rows.isFilled(row)) return undefined;
  const quad = graph.quad(row);
  const order = rows.inOrder();
  const earlier = order
    .subarray(0, order.indexOf(row))
    .filter((other) => rows.predicates[other] === rows.predicates[row] && isLikeQuad(quad, graph.quad(other)));
  return lineOfQuad(text, inputLike(document), quad, earlier.length, signal);
}
