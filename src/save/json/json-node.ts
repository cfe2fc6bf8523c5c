import {
  isObject,
  type Json,
  type JsonMember,
  type JsonObject,
  membersAt,
  recordsIn,
} from '../../formats/json/json.ts';
import type { TextSpan } from '../splice.ts';

/**
 * A JSON value that can be edited, and that remembers where it was written. Its members are looked for in the text
 * only when they are asked for, so a tree costs little beyond the parts that are visited.
 */
export class JsonNode {
  parent: JsonNode | undefined;
  key: string | undefined;
  /** The index of the parent's written member whose key and punctuation it has. */
  seat: number | undefined;
  /** Whether it still is where it was written. */
  isHome = false;
  /** Whether it, or something in it, differs from its text. */
  isEdited = false;
  /** A written value whose layout a new one takes. */
  like: JsonNode | undefined;
  private written: JsonMember[] | undefined;
  private nodes: JsonNode[] | undefined;
  private byKey: Map<string | undefined, JsonNode> | undefined;
  private isStale = false;
  private hasLeavers = false;

  constructor(
    private json: Json,
    readonly origin?: TextSpan & { readonly text: string },
  ) {}

  static root(json: Json, text: string): JsonNode {
    const root = new JsonNode(json, { text, start: text.search(/\S/), end: text.trimEnd().length });
    root.isHome = true;
    if (root.isBare) root.written = recordsIn(text);
    return root;
  }

  static of(members: readonly JsonNode[] | Readonly<Record<string, JsonNode>>): JsonNode {
    const node = new JsonNode(Array.isArray(members) ? [] : {});
    for (const [key, member] of Object.entries(members)) node.insert(member, node.isArray ? undefined : key);
    return node;
  }

  get isArray(): boolean {
    return Array.isArray(this.json);
  }

  /** An array that is written as NDJSON: its records have a line each, and no commas or brackets. */
  get isBare(): boolean {
    return this.isArray && this.origin?.text[this.origin.start] === '{';
  }

  get isObject(): boolean {
    return isObject(this.json);
  }

  get isScalar(): boolean {
    return !this.isArray && !this.isObject;
  }

  get value(): Json {
    if (this.isStale && this.isArray) this.json = this.children.map(({ value }) => value);
    else if (this.isStale && this.isObject)
      this.json = Object.fromEntries(this.children.map(({ key, value }) => [key, value]));
    this.isStale = false;
    return this.json;
  }

  /** As they were written. */
  get members(): readonly JsonMember[] {
    this.written ??= this.origin && !this.isScalar ? membersAt(this.origin.text, this.origin.start) : [];
    return this.written;
  }

  get children(): readonly JsonNode[] {
    this.nodes ??= this.firstChildren();
    if (this.hasLeavers) this.nodes = this.nodes.filter(({ parent }) => parent === this);
    this.hasLeavers = false;
    return this.nodes;
  }

  /** Its items if it is an array, and otherwise itself. */
  get items(): readonly JsonNode[] {
    return this.isArray ? this.children : [this];
  }

  private firstChildren(): JsonNode[] {
    const { json, origin } = this;
    if (this.isScalar) return [];
    const { isArray } = this;
    if (!origin) {
      return Object.entries(json as JsonObject).map(([key, value]) =>
        Object.assign(new JsonNode(value), { parent: this, key: isArray ? undefined : key }),
      );
    }
    // Of a repeated key, only the last counts.
    const last = isArray ? undefined : new Map(this.members.map(({ key }, seat) => [key, seat]));
    return this.members.map(({ key, start, end }, seat) => {
      const value = last && last.get(key) !== seat ? null : (json as JsonObject)[key ?? seat];
      const node = new JsonNode(value, { text: origin.text, start, end });
      return Object.assign(node, { parent: this, key, seat, isHome: true });
    });
  }

  child(step: string | number): JsonNode | undefined {
    if (typeof step === 'number') return this.children[step];
    this.byKey ??= new Map(this.children.map((node) => [node.key, node]));
    return this.byKey.get(step);
  }

  at(path: readonly (string | number)[]): JsonNode {
    return path.reduce<JsonNode>((node, step) => node.child(step) as JsonNode, this);
  }

  /** Itself, or the nearest node around it, that passes the test. */
  closest(test: (node: JsonNode) => unknown): JsonNode | undefined {
    let node: JsonNode | undefined = this;
    while (node && !test(node)) node = node.parent;
    return node;
  }

  private touch(): void {
    for (let node: JsonNode | undefined = this; node; node = node.parent) node.isEdited = node.isStale = true;
  }

  /** Gives a scalar another value. */
  set(value: Json): void {
    if (value === this.json) return;
    this.json = value;
    this.touch();
  }

  rename(key: string): void {
    const { parent } = this;
    this.dropHidden();
    parent?.byKey?.delete(this.key);
    parent?.byKey?.set(key, this);
    this.key = key;
    parent?.touch();
  }

  insert(node: JsonNode, key?: string, index?: number): JsonNode {
    const nodes = this.children as JsonNode[];
    nodes.splice(index ?? nodes.length, 0, Object.assign(node, { parent: this, key }));
    this.byKey?.set(key, node);
    this.touch();
    return node;
  }

  /** Gives an array these items. Those that it had, and that stay in order, keep their text. */
  arrange(items: readonly JsonNode[]): void {
    const [staying, before] = [new Set(items), this.children];
    for (const node of before) if (!staying.has(node) && node.parent === this) node.leave();
    let seat = -1;
    for (const node of items) {
      if (node.seat !== undefined && node.seat > seat) seat = node.seat;
      else node.leave();
      Object.assign(node, { parent: this, key: undefined });
    }
    this.nodes = [...items];
    this.touch();
  }

  private leave(): void {
    Object.assign(this, { parent: undefined, seat: undefined, isHome: false });
  }

  /** Earlier entries with the same key would come to light once this one is gone. */
  private dropHidden(): void {
    const { parent, key } = this;
    if (!parent?.isObject || !parent.byKey || parent.byKey.size >= (parent.nodes?.length ?? 0)) return;
    for (const node of parent.children) if (node !== this && node.key === key) node.leave();
    parent.hasLeavers = true;
  }

  remove(): void {
    const { parent } = this;
    if (!parent) return;
    this.dropHidden();
    this.leave();
    parent.byKey?.delete(this.key);
    parent.hasLeavers = true;
    parent.touch();
  }

  replaceWith(node: JsonNode): JsonNode {
    const { parent, key, seat } = this;
    if (!parent) return node;
    const nodes = parent.children as JsonNode[];
    nodes[nodes.indexOf(this, 0)] = Object.assign(node, { parent, key, seat });
    parent.byKey?.set(key, node);
    this.leave();
    parent.touch();
    return node;
  }

  /** Itself if it is an array; otherwise an array that takes its place and holds it. */
  asArray(): JsonNode {
    if (this.isArray) return this;
    const array = this.replaceWith(new JsonNode([]));
    if (this.json !== null) array.insert(this);
    return array;
  }

  /** Gives it this value, changing as little as it can. */
  assign(value: Json): void {
    const other = new JsonNode(value);
    if (this.isScalar && other.isScalar) {
      if (JSON.stringify(value) !== JSON.stringify(this.json) || typeof value === 'object') this.set(value);
    } else if (this.isScalar || other.isScalar || this.isArray !== other.isArray) this.replaceWith(other);
    else {
      const kept = new Set<JsonNode>();
      other.children.forEach(({ key, value: inner }, index) => {
        const node = this.child(key ?? index);
        if (node) node.assign(inner);
        else this.insert(new JsonNode(inner), key);
        kept.add(this.child(key ?? index) as JsonNode);
      });
      for (const node of this.children.filter((member) => !kept.has(member))) node.remove();
    }
  }
}
