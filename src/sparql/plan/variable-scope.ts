import {
  certainVariables,
  descendants,
  intersection,
  isRepeatable,
  isSubset,
  mentioned,
  type Names,
  type Operation,
} from '../algebra.ts';

/**
 * Whether feeding rows into the operation gives the same result as running it alone and joining afterwards. It does
 * not when an expression, or the right side of OPTIONAL or MINUS, would see a variable that is out of its scope.
 */
export function takesRows(operation: Operation, incoming: Names): boolean {
  const hides = (seen: unknown, own: Operation): boolean =>
    isSubset(intersection(mentioned(seen), incoming), certainVariables(own));
  switch (operation.type) {
    case 'union':
      return true;
    case 'filter':
      return isRepeatable(operation.expression) && hides(operation.expression, operation.input);
    case 'extend':
      return isRepeatable(operation.expression) && hides([operation.expression, operation.variable], operation.input);
    case 'leftjoin':
      return hides([operation.input[1], operation.expression], operation.input[0]);
    case 'minus':
      return hides(operation.input[1], operation.input[0]);
    default:
      return false;
  }
}

/** What can tell whether a variable was bound beforehand, or only joined afterwards. */
const SENSITIVE = new Set(['expression', 'leftjoin', 'minus', 'slice', 'path']);

/** The outer variables of an EXISTS that could alter the operand's rows. A subquery sees only those that it selects. */
export function outerVariablesSeen(operand: Operation, outer: Names): Names {
  if (![...descendants(operand)].some((node) => 'type' in node && SENSITIVE.has(node.type))) return new Set();
  let inner = operand;
  while (inner.type === 'slice' || inner.type === 'distinct' || inner.type === 'reduced') inner = inner.input;
  return intersection(outer, mentioned(inner.type === 'project' ? inner.variables : inner));
}
