import type { TermId } from '../../document/term-id.ts';
import { LABEL_PREDICATES, SKOS } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import type { TermKey } from '../../rdf/terms.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import { fold } from '../../search/analysis/words.ts';
import { Slicer } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';
import { idOfKey, viewOfId } from './tree-api.ts';
import { currentTree } from './tree-state.ts';

export interface TreeMatch {
  readonly term: TermView;
  /** The text that matched, when that is not the label shown. */
  readonly matched?: string;
  readonly ancestors: readonly TermView[];
}

const MATCHES = 20;
const SKOSXL = 'http://www.w3.org/2008/05/skos-xl#';
const OTHER_NAMES = [
  `${SKOS}altLabel`,
  `${SKOS}notation`,
  'http://www.geneontology.org/formats/oboInOwl#hasExactSynonym',
];

/**
 * The tree's nodes with a name that holds the words, in any language: whole names first, then beginnings. With
 * `parentFor`, that resource is left out, and so is a type's member.
 */
export async function find(
  workspace: Workspace,
  name: TreeName,
  text: string,
  parentFor?: TermKey,
  signal?: AbortSignal,
): Promise<TreeMatch[]> {
  const tree = await currentTree(workspace, name);
  const { rule } = tree;
  const { index, terms } = rule.graph;
  const wanted = fold(text.trim());
  const words = wanted.split(/\s+/);
  const slicer = new Slicer(signal, 10);
  const best = new Map<TermId, { cost: number; matched?: string }>();
  const child = parentFor === undefined ? undefined : idOfKey(workspace, parentFor);
  const fits = (node: TermId): boolean =>
    tree.has(node) && node !== child && (child === undefined || name !== 'types' || tree.childrenOf(node).size > 0);
  let turn = 0;
  const weigh = (found: string, handicap: number, owners: () => TermId[], matched?: string): void => {
    const folded = fold(found);
    if (!words.every((word) => folded.includes(word))) return;
    const cost = (folded === wanted ? 0 : folded.startsWith(wanted) ? 1000 : 2000) + handicap + folded.length;
    for (const node of owners()) {
      if (fits(node) && cost < (best.get(node)?.cost ?? Infinity)) best.set(node, { cost, matched });
    }
  };
  for (const iri of [...LABEL_PREDICATES, ...OTHER_NAMES, `${SKOSXL}literalForm`]) {
    const predicate = rule.id(iri);
    for (const literal of index.ids('pos', predicate)) {
      const key = terms.key(literal);
      if (key[0] !== '"') continue;
      const value = key.slice(1, key.lastIndexOf('"'));
      const subjects = (): TermId[] => index.subjects(predicate, literal);
      const labelled = (): TermId[] => subjects().flatMap((label) => index.ids('osp', label));
      weigh(value, OTHER_NAMES.includes(iri) ? 500 : 0, iri.startsWith(SKOSXL) ? labelled : subjects, value);
      if (++turn % 1024 === 0 && slicer.due) await slicer.pause();
    }
  }
  // "ex:Dog" and a whole IRI both end in what tells the resource from its neighbours.
  const local = (iri: string): string => iri.slice(Math.max(...[...'/#:'].map((mark) => iri.lastIndexOf(mark))) + 1);
  const wantedLocal = local(wanted);
  for (const node of tree.nodes()) {
    const own = local(terms.key(node));
    weigh(own.toLowerCase() === wantedLocal ? wanted : own, 600, () => [node]);
    if (++turn % 1024 === 0 && slicer.due) await slicer.pause();
  }
  return [...best]
    .sort(([, a], [, b]) => a.cost - b.cost)
    .slice(0, MATCHES)
    .map(([node, { matched }]) => {
      const term = viewOfId(workspace, node);
      const ancestors = tree.pathTo(node).slice(-3, -1);
      return {
        term,
        matched: matched === term.label ? undefined : matched,
        ancestors: ancestors.map((ancestor) => viewOfId(workspace, ancestor)),
      };
    });
}
