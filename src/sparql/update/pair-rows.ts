import { BY_SUBJECT } from '../../document/change.ts';
import type { Quad } from '../../rdf/terms.ts';
import { termKey } from '../../rdf/terms.ts';
import type { QueryBudget } from '../budget.ts';

type Position = 'subject' | 'predicate' | 'object' | 'graph';

const sharing =
  (...positions: Position[]) =>
  (quad: Quad): string =>
    positions.map((position) => termKey(quad[position])).join(' ');

const sameProperty = sharing('subject', 'predicate', 'graph');
const sameValue = sharing('subject', 'object', 'graph');

/** What a removed and an added quad must share for one to be an edit of the other, surest first. */
const LIKENESSES: readonly ((quad: Quad) => string)[] = [
  (quad) => `${sameProperty(quad)} ${quad.object.value}`,
  (quad) => `${sameProperty(quad)} ${quad.object.termType === 'Literal' ? quad.object.language : ''}`,
  sameProperty,
  sameValue,
  sharing('predicate', 'object', 'graph'),
  sharing('subject', 'predicate', 'object'),
];

/**
 * `Change.rows` for an update. An added quad that differs from a removed one in one position takes over its row, so
 * that the table and the saved file show a value changed in place.
 */
export async function pairRows(
  removed: ReadonlyMap<number, Quad>,
  added: readonly Quad[],
  budget: Pick<QueryBudget, 'spend' | 'pause'>,
): Promise<number[]> {
  const rows = added.map(() => BY_SUBJECT);
  const free = new Map(removed);
  const properties = new Set(Array.from(removed.values(), ({ predicate }) => predicate.value));
  const keepsProperty = added.some(({ predicate }) => properties.has(predicate.value));
  for (const likeness of keepsProperty ? LIKENESSES : [sameValue]) {
    if (free.size === 0 || !rows.includes(BY_SUBJECT)) break;
    const candidates = new Map<string, { rows: number[]; taken: number }>();
    for (const [row, quad] of free) {
      const key = likeness(quad);
      if (!candidates.get(key)?.rows.push(row)) candidates.set(key, { rows: [row], taken: 0 });
      if (budget.spend(16)) await budget.pause();
    }
    for (const [index, quad] of added.entries()) {
      const alike = rows[index] === BY_SUBJECT ? candidates.get(likeness(quad)) : undefined;
      if (alike && alike.taken < alike.rows.length) {
        rows[index] = alike.rows[alike.taken++];
        free.delete(rows[index]);
      }
      if (budget.spend(16)) await budget.pause();
    }
  }
  return rows;
}
