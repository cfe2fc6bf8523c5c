import type { Change } from '../../document/change.ts';
import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import {
  factory,
  type Quad,
  type QuadKeys,
  quadFromKeys,
  quadOf,
  type Term,
  type TermKey,
  termFromKey,
} from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { graphOf } from '../changes/builders.ts';
import { type CompletedChange, completeChange } from '../changes/complete-change.ts';
import { valuesOf } from '../habits/peers.ts';
import { idOfIri } from '../habits/sample.ts';
import { meaningOfExpression } from '../manchester/write.ts';
import { annotationsOf, startAnnotation } from '../nested/annotations.ts';
import { FIRST, holdersOf, type NestedItem, type NestedTree, quadsOfSubjectIn, readTree } from '../nested/tree.ts';
import { TreeEdit } from '../nested/tree-edit.ts';
import { type FormSetting, fieldOf } from './fields.ts';
import { type FormInput, readInput } from './form-input.ts';
import { FormNames } from './form-names.ts';
import { addText, literalFormOf, removeValue, setText } from './xl-labels.ts';

/** An edit names the triples that the user saw. `list` is the triple whose object is the list; an item is its `rdf:first`. */
export type FormEdit =
  | { readonly do: 'add'; readonly subject: TermKey; readonly predicate: string; readonly input: FormInput }
  | { readonly do: 'set'; readonly quad: QuadKeys; readonly input: FormInput }
  | { readonly do: 'remove'; readonly quad: QuadKeys }
  | { readonly do: 'annotate'; readonly quad: QuadKeys; readonly predicate: string; readonly input: FormInput }
  | { readonly do: 'insert-item'; readonly list: QuadKeys; readonly before?: QuadKeys; readonly input: FormInput }
  | { readonly do: 'remove-item'; readonly list: QuadKeys; readonly quad: QuadKeys }
  | { readonly do: 'move-item'; readonly list: QuadKeys; readonly quad: QuadKeys; readonly by: -1 | 1 };

const stale = (): Problem =>
  new Problem('This value changed while you were editing it.', {
    code: 'stale',
    hint: 'Press Escape and edit it again.',
  });
const repeated = (): Problem => new Problem('That value is already there.');

/** The names of a nested value are read as in the form of the resource that holds it. */
export function namesFor(setting: FormSetting, subject: Term, pickFrom?: string): FormNames {
  return new FormNames(setting, holdersOf(setting.graph, subject).at(-1)?.subject ?? subject, pickFrom);
}

class EditPlanner {
  private readonly edit: TreeEdit;
  private readonly newPrefixes: Record<string, string> = {};

  constructor(private readonly setting: FormSetting) {
    this.edit = new TreeEdit(setting.graph, meaningOfExpression);
  }

  plan(asked: FormEdit): Change {
    const change = this.edit.change(this.carryOut(asked));
    const declares = change.added.length > 0 && Object.keys(this.newPrefixes).length > 0;
    return declares ? { ...change, prefixes: { ...this.setting.prefixes, ...this.newPrefixes } } : change;
  }

  /** Returns what Undo calls it. */
  private carryOut(asked: FormEdit): string {
    const { graph } = this.setting;
    if (asked.do === 'add') {
      const subject = termFromKey(asked.subject);
      this.add(subject, asked.predicate, asked.input, graphOf(graph, subject));
      return 'Add value';
    }
    if ('list' in asked) return this.editList(asked);
    const quad = this.present(asked.quad);
    if (asked.do === 'annotate') {
      const node = annotationsOf(graph, quad)[0] ?? startAnnotation(graph, this.edit, quad);
      this.add(node, asked.predicate, asked.input, quad.graph);
      return 'Annotate value';
    }
    if (asked.do === 'set') this.set(quad, asked.input);
    else removeValue(graph, this.edit, quad);
    return asked.do === 'set' ? 'Edit value' : 'Remove value';
  }

  private add(subject: Term, iri: string, input: FormInput, within: Term): void {
    const { graph, prefixes } = this.setting;
    const predicate = factory.namedNode(iri);
    const tree = this.read(subject, iri, input);
    const quad = tree.term && quadOf(subject, predicate, tree.term, within);
    if (input.kind !== 'node' && this.holds(subject, iri, tree)) throw repeated();
    if (quad?.object.termType === 'Literal') addText(graph, this.edit, quad);
    else this.edit.attach(subject, predicate, tree, within);
    if (graph.index.count('pos', idOfIri(graph, iri)) > 0) return;
    Object.assign(this.newPrefixes, missingPrefixes([quadOf(predicate, predicate, predicate)], prefixes));
  }

  private set(quad: Quad, input: FormInput): void {
    const { graph } = this.setting;
    const old = (literalFormOf(graph, quad) ?? quad).object;
    // A text area turns every line end into \n.
    const text = old.value.includes('\r\n') ? input.text.replace(/\r?\n/g, '\r\n') : input.text;
    const tree = this.read(quad.subject, quad.predicate.value, { ...input, text });
    const oldTree = this.treeOf(quad.object);
    const isSame = tree.term?.equals(old) || meaningOfExpression(oldTree) === meaningOfExpression(tree);
    if (!isSame && this.holds(quad.subject, quad.predicate.value, tree)) throw repeated();
    if (tree.term?.termType === 'Literal' && old.termType === 'Literal') setText(graph, this.edit, quad, tree.term);
    else this.edit.set(quad, oldTree, tree);
  }

  private editList(asked: Extract<FormEdit, { list: QuadKeys }>): string {
    const holder = this.present(asked.list);
    const list = this.treeOf(holder.object);
    const items: NestedItem[] = [...(list.items ?? [])];
    const named = asked.do === 'insert-item' ? asked.before : asked.quad;
    const at = named ? items.findIndex(({ cell }) => cell?.first.equals(quadFromKeys(named))) : items.length;
    if (list.isCut)
      throw new Problem('The form does not edit a list of over 20,000 items.', {
        hint: 'Edit it in the table or in Source.',
      });
    if (!list.items || at < 0) throw stale();
    if (asked.do === 'insert-item') {
      items.splice(at, 0, { value: this.read(holder.subject, FIRST.value, asked.input) });
    } else {
      const taken = items.splice(at, 1);
      if (asked.do === 'move-item') items.splice(Math.max(0, at + asked.by), 0, ...taken);
    }
    this.edit.set(holder, list, { items });
    return { 'insert-item': 'Add item', 'remove-item': 'Remove item', 'move-item': 'Move item' }[asked.do];
  }

  private read(subject: Term, predicate: string, input: FormInput): NestedTree {
    const { setting, edit } = this;
    const { pickFrom } = fieldOf(setting, subject, predicate);
    const names = namesFor(setting, subject, pickFrom);
    const isAmongPeers = /#(broader|narrower|related|subPropertyOf|inverseOf)$/.test(predicate);
    const type = pickFrom ?? (isAmongPeers ? valuesOf(setting.graph, subject, RDF_TYPE)[0]?.value : undefined);
    const tree = readInput(input, { setting, names, edit, type });
    const isBare = tree.term?.termType === 'Literal' && isBareLiteral(tree.term);
    if (!isBare) Object.assign(this.newPrefixes, names.parser.newPrefixes);
    return tree;
  }

  private holds(subject: Term, predicate: string, tree: NestedTree): boolean {
    const { graph } = this.setting;
    const { index, terms } = graph;
    if (tree.term) {
      const ids = terms.findEqual(tree.term);
      return ids.some((id) => index.has(terms.find(subject), idOfIri(graph, predicate), id));
    }
    const meaning = meaningOfExpression(tree);
    return valuesOf(graph, subject, predicate).some((value) => meaningOfExpression(this.treeOf(value)) === meaning);
  }

  private treeOf(term: Term): NestedTree {
    return readTree(term, quadsOfSubjectIn(this.setting.graph));
  }

  private present(keys: QuadKeys): Quad {
    const quad = quadFromKeys(keys);
    if (!this.setting.graph.has(quad)) throw stale();
    return quad;
  }
}

/** The edit, with all that must go with it: inverses, annotations, and blank nodes that nothing reaches any more. */
export function planFormEdit(setting: FormSetting, edit: FormEdit): CompletedChange {
  return completeChange(setting.graph, new EditPlanner(setting).plan(edit));
}
