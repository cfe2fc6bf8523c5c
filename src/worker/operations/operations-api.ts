import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { TermParser } from '../../rdf/parse-term.ts';
import { localName } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type Term, type TermKey, termFromKey, termKey } from '../../rdf/terms.ts';
import { PendingChange } from '../../resources/changes/pending-change.ts';
import { resourcesLabelled } from '../../resources/habits/labels.ts';
import { mintIri } from '../../resources/habits/minting.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { type ChildrenFate, childrenOfResource, planDeletion } from '../../resources/operations/delete.ts';
import { planDeprecation } from '../../resources/operations/deprecate.ts';
import { planDuplicate } from '../../resources/operations/duplicate.ts';
import { planMergeInto } from '../../resources/operations/merge.ts';
import type { PlannedOperation } from '../../resources/operations/operation.ts';
import { planNamespaceChange, planRename } from '../../resources/operations/rename.ts';
import { Problem } from '../../task/problem.ts';
import type { Workspace } from '../workspace.ts';
import { type ChangePreview, stageChange } from './change-preview.ts';

/** A `name` is typed as in a cell. A `target` or a `replacement` may also be a label. */
export type OperationRequest =
  | { readonly kind: 'rename' | 'duplicate'; readonly name: string }
  | { readonly kind: 'merge'; readonly target: string; readonly leavesStub: boolean }
  | { readonly kind: 'deprecate'; readonly replacement: string; readonly movesLinks: boolean }
  | { readonly kind: 'delete'; readonly children: ChildrenFate }
  | { readonly kind: 'namespace'; readonly from: string; readonly to: string };

export interface OperationPreview extends ChangePreview {
  /** The resource to select afterwards. */
  readonly result?: TermKey;
}

/** What the dialogs open with. */
export interface OperationSubject {
  readonly resource: TermView;
  readonly children: number;
  readonly namespace: string;
  /** A free name for a copy, as it would be typed. */
  readonly copyName: string;
}

export function operationSubject(workspace: Workspace, key: TermKey): OperationSubject {
  const { graph, prefixes } = workspace.document;
  const term = termFromKey(key);
  const resource = workspace.view(term);
  const iri = term.termType === 'NamedNode' ? term.value : '';
  const declared = Object.values(prefixes).filter((namespace) => iri.startsWith(namespace));
  const label = `${resource.label ?? localName(term.value)} copy`;
  return {
    resource,
    children: childrenOfResource(new PendingChange(graph), term).length,
    namespace: declared.sort((a, b) => b.length - a.length)[0] ?? iri.replace(/(?<=[/#:])[^/#:]*$/, ''),
    copyName: termText(mintIri(graph, { type: valuesOf(graph, term, RDF_TYPE)[0]?.value, label }), prefixes),
  };
}

/** Nothing while the text names no resource yet. A label never means the resource that is being worked on, if another has it. */
function resourceNamed({ document }: Workspace, parser: TermParser, text: string, except: Term): Term | undefined {
  if (!['text', 'bare'].includes(parser.formOf(text))) return parser.parse(text, 'subject');
  const found = resourcesLabelled(document.graph, text);
  const others = found.filter((term) => !term.equals(except));
  if (others.length < 2) return others[0] ?? found[0];
  throw new Problem(`${others.length} resources have the label “${text.trim()}”.`, {
    hint: 'Choose one from the suggestions.',
  });
}

function planned(
  workspace: Workspace,
  resource: Term,
  request: OperationRequest,
  parser: TermParser,
): PlannedOperation | undefined {
  const { graph, prefixes } = workspace.document;
  switch (request.kind) {
    case 'rename':
      return planRename(graph, resource, parser.parse(request.name, 'subject'));
    case 'duplicate': {
      const name = parser.parse(request.name, 'subject');
      if (name.termType !== 'NamedNode') throw new Problem('The name of a copy must be an IRI.');
      return planDuplicate(graph, resource, name);
    }
    case 'merge': {
      const target = resourceNamed(workspace, parser, request.target, resource);
      const plan = target && planMergeInto(graph, resource, target, request.leavesStub);
      if (!plan || graph.index.count('spo', graph.terms.find(target)) > 0) return plan;
      return {
        ...plan,
        notes: ['The document says nothing about the target yet, so this is a renaming.', ...plan.notes],
      };
    }
    case 'deprecate': {
      if (request.replacement.trim() === '') return planDeprecation(graph, resource);
      const replacement = resourceNamed(workspace, parser, request.replacement, resource);
      return replacement && planDeprecation(graph, resource, replacement, request.movesLinks);
    }
    case 'delete':
      return planDeletion(graph, resource, request.children);
    case 'namespace': {
      const { change, notes, move } = planNamespaceChange(graph, prefixes, request.from.trim(), request.to.trim());
      return { change, notes, result: move(resource) };
    }
  }
}

/** Nothing while a label in the request names no resource. */
export function previewOperation(
  workspace: Workspace,
  key: TermKey,
  request: OperationRequest,
): OperationPreview | undefined {
  const { prefixes, base } = workspace.document;
  const parser = new TermParser(prefixes, base);
  const resource = termFromKey(key);
  const plan = planned(workspace, resource, request, parser);
  if (!plan) return undefined;
  const { notes, result } = plan;
  const declares = Object.keys(parser.newPrefixes).length > 0 && plan.change.added.length > 0;
  const change = declares ? { ...plan.change, prefixes: { ...prefixes, ...parser.newPrefixes } } : plan.change;
  const first = request.kind === 'delete' ? resource : result;
  return { ...stageChange(workspace, change, workspace.revision, { notes, first }), result: result && termKey(result) };
}
