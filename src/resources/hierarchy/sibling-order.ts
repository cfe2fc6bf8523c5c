/**
 * The children of each node, in order. A list is sorted once, in slices, and kept. After an edit only the children that
 * it touched are taken out and put back by binary search, so a type with 100,000 members is not sorted again.
 */
import type { Graph } from '../../document/graph.ts';
import { bestText, primaryLanguage } from '../../document/labels.ts';
import type { TermId } from '../../document/term-id.ts';
import { OWL, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { Slicer } from '../../task/slicer.ts';
import { isDescribed } from './ancestors.ts';
import type { Hierarchy } from './hierarchy.ts';
import { ROOT, type TreeRule } from './rules.ts';

export type TreeOrder = 'label' | 'notation' | 'file';

const NOTATIONS = [`${SKOS}notation`, 'http://www.geneontology.org/formats/oboInOwl#id'];
/** More edited children than this are quicker to sort afresh. */
const MAX_INSERTIONS = 200;
const RUN_LENGTH = 1024;

export const notationOf = (graph: Graph, node: TermId): string | undefined =>
  bestText(graph, graph.terms.term(node), [], NOTATIONS);

export function isDeprecated(rule: TreeRule, node: TermId): boolean {
  const { index, terms } = rule.graph;
  return (
    index.objects(node, rule.id(`${OWL}deprecated`)).some((value) => /^(true|1)$/.test(terms.term(value).value)) ||
    rule.isA(node, `${OWL}DeprecatedClass`) ||
    rule.isA(node, `${OWL}DeprecatedProperty`)
  );
}

interface SiblingKey {
  readonly node: TermId;
  /** Lower comes first, whatever the text. */
  readonly band: number;
  readonly text: string;
  readonly row?: number;
}

interface Siblings {
  list?: TermId[];
  sorting?: Promise<void>;
  readonly edited: Set<TermId>;
}

export class SiblingOrder {
  private readonly families = new Map<TermId, Siblings>();
  private readonly collator: Intl.Collator;

  constructor(
    private readonly tree: Hierarchy,
    readonly order: TreeOrder,
    readonly languages: readonly string[],
    private readonly signal?: AbortSignal,
  ) {
    const locales = languages.map(primaryLanguage).filter((tag) => /^[a-z]{2,3}$/.test(tag));
    this.collator = new Intl.Collator(locales, { numeric: true });
    tree.onChild = (parent, node) => this.families.get(parent)?.edited.add(node);
  }

  /** Undefined until `sort` has been awaited for that parent. The tree must be current. */
  childrenOf(parent: TermId): readonly TermId[] | undefined {
    const family = this.families.get(parent);
    if (!family?.list) return undefined;
    const { list, edited } = family;
    if (edited.size > MAX_INSERTIONS) {
      this.families.delete(parent);
      return undefined;
    }
    for (const node of edited) {
      const at = list.indexOf(node);
      if (at >= 0) list.splice(at, 1);
    }
    for (const node of edited) if (this.tree.childrenOf(parent).has(node)) this.insert(list, node, parent);
    edited.clear();
    return list;
  }

  async sort(parent: TermId): Promise<void> {
    const family = this.families.get(parent) ?? { edited: new Set() };
    this.families.set(parent, family);
    family.sorting ??= this.sorted(parent).then((list) => {
      family.list = list;
    });
    await family.sorting;
  }

  private keyOf(node: TermId, parent: TermId): SiblingKey {
    const { rule } = this.tree;
    const { graph } = rule;
    if (!isDescribed(graph, node) && rule.name !== 'types') {
      return { node, band: this.tree.childrenOf(node).size > 0 ? 4 : 5, text: graph.terms.key(node) };
    }
    if (this.order === 'file') {
      const [row] = graph.rowsWith('subject', node);
      return { node, band: row === undefined ? 1 : 0, text: '', row };
    }
    const term = graph.terms.term(node);
    const notation = this.order === 'notation' ? notationOf(graph, node) : undefined;
    const label = bestText(graph, term, this.languages);
    const text = notation ?? label ?? localName(term.value);
    // Beside its titled scheme, a thesaurus often has untitled ones for housekeeping.
    if (parent === ROOT && rule.isScheme(node)) return { node, band: label === undefined ? 0 : -1, text };
    return { node, band: notation !== undefined ? 1 : isDeprecated(rule, node) ? 3 : 2, text };
  }

  private readonly compare = (a: SiblingKey, b: SiblingKey): number =>
    a.band - b.band ||
    (a.row === undefined || b.row === undefined
      ? this.collator.compare(a.text, b.text)
      : this.tree.rule.graph.rows.compare(a.row, b.row)) ||
    a.node - b.node;

  private insert(list: TermId[], node: TermId, parent: TermId): void {
    const key = this.keyOf(node, parent);
    let [low, high] = [0, list.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.compare(this.keyOf(list[middle], parent), key) < 0) low = middle + 1;
      else high = middle;
    }
    list.splice(low, 0, node);
  }

  /** A merge sort, because the engine's own cannot pause. */
  private async sorted(parent: TermId): Promise<TermId[]> {
    const slicer = new Slicer(this.signal, 10);
    const nodes = [...this.tree.childrenOf(parent)];
    const runs: SiblingKey[][] = [];
    for (let at = 0; at < nodes.length; at += RUN_LENGTH) {
      if (slicer.due) await slicer.pause();
      const keys = nodes.slice(at, at + RUN_LENGTH).map((node) => this.keyOf(node, parent));
      runs.push(keys.sort(this.compare));
    }
    while (runs.length > 1) {
      const [left, right] = runs.splice(0, 2);
      const merged: SiblingKey[] = [];
      let [l, r] = [0, 0];
      while (l < left.length && r < right.length) {
        merged.push(this.compare(left[l], right[r]) < 0 ? left[l++] : right[r++]);
        if (merged.length % RUN_LENGTH === 0 && slicer.due) await slicer.pause();
      }
      runs.push(merged.concat(left.slice(l), right.slice(r)));
    }
    return runs.flat().map(({ node }) => node);
  }
}
