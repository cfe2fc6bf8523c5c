import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { localName } from '../../rdf/prefixes.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { factory, type TermKey, termKey } from '../../rdf/terms.ts';
import { labelHabit, resourcesLabelled } from '../../resources/habits/labels.ts';
import { mintHabit, mintIri } from '../../resources/habits/minting.ts';
import type { Hierarchy } from '../../resources/hierarchy/hierarchy.ts';
import { ROOT, type TreeName } from '../../resources/hierarchy/rules.ts';
import { childQuads, moveChange, typeOfChild } from '../../resources/hierarchy/tree-edits.ts';
import { Problem } from '../../task/problem.ts';
import type { UndoStep, Workspace } from '../workspace.ts';
import { idOfKey, viewOfId } from './tree-api.ts';
import { currentTree } from './tree-state.ts';

export interface NavigatorPlace {
  readonly tree: TreeName;
  /** Absent for the top. */
  readonly parent?: TermKey;
  /** The sibling that a new resource is added beside. */
  readonly like?: TermKey;
}

export interface TypedLabel {
  readonly text: string;
  readonly language: string;
}

export interface ChildForm {
  readonly type?: TermView;
  readonly parent?: TermView;
  /** A field for each, the usual one first. '' is a label with no language. */
  readonly languages: readonly string[];
}

const LANGUAGE_FIELDS = 5;
const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;

function nodeIn(workspace: Workspace, tree: Hierarchy, key: TermKey | undefined): TermId {
  if (key === undefined) return ROOT;
  const node = idOfKey(workspace, key);
  if (node !== NO_TERM && tree.has(node)) return node;
  throw new Problem(`${key} is no longer in this tree, so nothing was done.`, { code: 'stale' });
}

function nameOf(workspace: Workspace, node: TermId): string {
  const { label, short, value } = viewOfId(workspace, node);
  return `“${label ?? short ?? localName(value)}”`;
}

async function typeAt(workspace: Workspace, place: NavigatorPlace): Promise<string | undefined> {
  const tree = await currentTree(workspace, place.tree);
  return typeOfChild(tree, nodeIn(workspace, tree, place.parent), nodeIn(workspace, tree, place.like));
}

const fallbackOf = ({ document }: Workspace): string | undefined => document.prefixes[''];

export async function childForm(workspace: Workspace, place: NavigatorPlace): Promise<ChildForm> {
  const type = await typeAt(workspace, place);
  const { language = '', languages } = labelHabit(workspace.document.graph, type, workspace.languages);
  return {
    type: type === undefined ? undefined : workspace.view(factory.namedNode(type)),
    parent: place.parent === undefined ? undefined : viewOfId(workspace, idOfKey(workspace, place.parent)),
    languages: [...new Set([language, ...languages])].slice(0, LANGUAGE_FIELDS),
  };
}

/** The name that a child with those labels would get (none for a random one), and what has such a label already. */
export async function childOutlook(
  workspace: Workspace,
  place: NavigatorPlace,
  labels: readonly string[],
): Promise<{ name?: string; namesakes: TermView[] }> {
  const { graph } = workspace.document;
  const type = await typeAt(workspace, place);
  const habit = mintHabit(graph, type, fallbackOf(workspace));
  const isKnown = habit.kind === 'number' || (habit.kind === 'slug' && labels.length > 0);
  const view = isKnown ? workspace.view(mintIri(graph, { type, label: labels[0] ?? '' }, habit)) : undefined;
  const namesakes = new Map(
    labels.flatMap((label) => resourcesLabelled(graph, label)).map((term) => [termKey(term), term]),
  );
  return { name: view?.short ?? view?.value, namesakes: [...namesakes.values()].slice(0, 3).map(workspace.view) };
}

export async function addChild(
  workspace: Workspace,
  place: NavigatorPlace,
  typed: readonly TypedLabel[],
): Promise<{ key: TermKey; text: string; step?: UndoStep }> {
  const given = typed.map(({ text, language }) => [text.trim(), language.trim()]).filter(([text]) => text !== '');
  if (given.length === 0) throw new Problem('Give it a label in at least one language.');
  const wrong = given.find(([, language]) => language !== '' && !LANGUAGE_TAG.test(language));
  if (wrong) throw new Problem(`“${wrong[1]}” is not a language tag.`, { hint: 'Use one such as en or pt-BR.' });
  const labels = given.map(([text, language]) => factory.literal(text, language));
  return workspace.withPlan(
    () => currentTree(workspace, place.tree),
    async (tree, revision) => {
      const [parent, like] = [place.parent, place.like].map((key) => nodeIn(workspace, tree, key));
      const { resource, quads } = childQuads(tree, { parent, like, labels, fallback: fallbackOf(workspace) });
      const text = `Added “${labels[0].value}”${parent === ROOT ? '' : ` under ${nameOf(workspace, parent)}`}.`;
      const change = { label: `Add “${labels[0].value}”`, removed: [], added: quads };
      return { key: termKey(resource), text, step: (await workspace.commit(change, revision))?.step };
    },
  );
}

/** With no `from` it gains a parent, and with no `to` it loses one. */
export function move(
  workspace: Workspace,
  name: TreeName,
  keys: { readonly node: TermKey; readonly from?: TermKey; readonly to?: TermKey },
): Promise<{ text: string; step?: UndoStep }> {
  return workspace.withPlan(
    () => currentTree(workspace, name),
    async (tree, revision) => {
      const [node, from, to] = [keys.node, keys.from, keys.to].map((key) => nodeIn(workspace, tree, key));
      const moved = nameOf(workspace, node);
      const change = moveChange(tree.rule, { node, from: from || undefined, to }, `Move ${moved}`);
      const step = (await workspace.commit(change, revision))?.step;
      if (!step) return { text: `${moved} stays where it is, as that changes no triple.` };
      if (to === ROOT) return { step, text: `Took ${moved} out of ${nameOf(workspace, from)}.` };
      return { step, text: `${from ? 'Moved' : 'Put'} ${moved} under ${nameOf(workspace, to)}.` };
    },
  );
}
