import { hasBreak, indentOf, lineUpTo, spansLines } from '../lines.ts';
import type { JsonNode } from './json-node.ts';

/** The text around the members of an array or object. `between` has the comma. */
export interface JsonGaps {
  readonly open: string;
  readonly between: string;
  readonly close: string;
  /** All of it is on one line, and so must be whatever it gains. */
  readonly isFlat: boolean;
}

const SAMPLED_NODES = 2000;

/** Files lay out a small object, such as a reference or a tagged text, otherwise than a record. */
export function shapeOf(node: JsonNode): string {
  if (node.isScalar) return 'scalar';
  const { children } = node;
  if (node.isArray) return `[${children.length === 1 ? 'one ' : ''}${children[0] ? shapeOf(children[0]) : ''}]`;
  const isSmall = children.every(
    ({ key = '', isScalar }) => isScalar && /^@|^(id|type|value|lang|datatype)$/.test(key),
  );
  return isSmall ? 'small' : 'record';
}

/** Finds the gaps for a new array or object, from the most alike that the file has. */
export class JsonLayout {
  readonly colon: string;
  private readonly comma: string;
  private readonly unit: string;
  private models: Map<string, JsonNode> | undefined;

  constructor(
    private readonly text: string,
    private readonly root: JsonNode,
    private readonly lineEnd: string,
  ) {
    this.colon = /"(?:[^"\\]|\\.)*"([ \t]*:[ \t]?)/.exec(text.slice(0, 4096))?.[1] ?? ': ';
    this.comma = this.colon.endsWith(' ') ? ', ' : ',';
    this.unit = /[\r\n]([ \t]+)\S/.exec(text.slice(0, 4096))?.[1] ?? '  ';
  }

  indentAt(position: number): string {
    return indentOf(lineUpTo(this.text, position));
  }

  /** `indent` is that of the line on which the node opens. */
  gapsOf(node: JsonNode, indent: string, isInFlat: boolean): JsonGaps {
    if (node.members.length > 0) return this.written(node);
    const shape = shapeOf(node);
    const sibling = node.parent?.isArray ? this.siblingOf(node.parent, shape) : undefined;
    const kin = [shape, shape.includes('one ') ? shape.replace('one ', '') : shape.replace('[', '[one ')];
    const own = node.like?.members.length && node.like.isArray === node.isArray ? node.like : undefined;
    const model = sibling ?? (own && shapeOf(own) === shape ? own : undefined) ?? this.modelOf(kin) ?? own;
    const gaps = model && this.written(model);
    if (model?.origin && gaps && (gaps.isFlat || !isInFlat)) {
      const outer = this.indentAt(model.origin.start).length;
      const shifted = (gap: string): string => gap.replace(/(?<=[\r\n])[ \t]*$/, (was) => indent + was.slice(outer));
      return { ...gaps, open: shifted(gaps.open), between: shifted(gaps.between), close: shifted(gaps.close) };
    }
    if (isInFlat) return { open: '', between: this.comma, close: '', isFlat: true };
    const open = this.lineEnd + indent + this.unit;
    return { open, between: `,${open}`, close: this.lineEnd + indent, isFlat: false };
  }

  private written({ members, origin }: JsonNode): JsonGaps {
    const { text } = this;
    const { start = 0, end = 0 } = origin ?? {};
    const open = text.slice(start + 1, members[0].keyStart);
    const [beforeLast, last] = [members.at(-2), members[members.length - 1]];
    const between = beforeLast ? text.slice(beforeLast.end, last.keyStart) : hasBreak(open) ? `,${open}` : this.comma;
    return { open, between, close: text.slice(last.end, end - 1), isFlat: !spansLines(text, { start, end }) };
  }

  private siblingOf({ children, members }: JsonNode, shape: string): JsonNode | undefined {
    if (members.length === 0) return undefined;
    return children.slice(0, 20).find((node) => node.isHome && node.members.length > 0 && shapeOf(node) === shape);
  }

  private modelOf(shapes: readonly string[]): JsonNode | undefined {
    if (!this.models) {
      this.models = new Map();
      const queue = this.root.children.slice(0, SAMPLED_NODES);
      for (const node of queue) {
        if (node.key === '@context' || node.members.length === 0) continue;
        if (!node.isEdited && !this.models.has(shapeOf(node))) this.models.set(shapeOf(node), node);
        if (queue.length < SAMPLED_NODES) queue.push(...node.children.slice(0, SAMPLED_NODES / 10));
      }
    }
    return shapes.map((shape) => this.models?.get(shape)).find(Boolean);
  }
}
