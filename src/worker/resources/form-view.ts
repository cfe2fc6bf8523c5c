/** A form's fields with their values, as plain data for the page. What is read is bounded, whatever the document holds. */
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { OWL, RDF_TYPE } from '../../rdf/namespaces.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { factory, type Quad, type QuadKeys, quadKeys, type Term, type TermKey, termKey } from '../../rdf/terms.ts';
import { type FormField, type FormSetting, fieldOf, fieldsOf } from '../../resources/form/fields.ts';
import { namesFor } from '../../resources/form/form-edit.ts';
import type { FormInput } from '../../resources/form/form-input.ts';
import type { FormNames } from '../../resources/form/form-names.ts';
import { literalFormOf } from '../../resources/form/xl-labels.ts';
import { valuesOf } from '../../resources/habits/peers.ts';
import { idOfIri } from '../../resources/habits/sample.ts';
import { expressionText, spellExpression, writeExpression } from '../../resources/manchester/write.ts';
import { annotationsOf, isAnnotationFrame } from '../../resources/nested/annotations.ts';
import { type NestedTree, quadsOfSubjectIn, readTree } from '../../resources/nested/tree.ts';
import { plural } from '../../text/plural.ts';
import type { Workspace } from '../workspace.ts';
import { formSetting } from './form-setting.ts';

export interface ShownPiece {
  readonly text: string;
  readonly term?: TermView;
  readonly isKeyword?: boolean;
}

export interface ShownValue {
  readonly row: number;
  readonly quad: QuadKeys;
  /** For a SKOS-XL label, its text. */
  readonly term: TermView;
  readonly isLabelResource: boolean;
  /** The value in one line. */
  readonly text: string;
  /** What stands over its fields or items while they show. */
  readonly heading?: string;
  /** What its editor opens with. A blank node or a list is edited through its parts instead. */
  readonly input?: FormInput;
  readonly expression?: readonly ShownPiece[];
  readonly fields?: readonly ShownField[];
  readonly list?: ShownList;
  readonly annotations: readonly { readonly subject: TermKey; readonly fields: readonly ShownField[] }[];
}

export interface ShownList {
  readonly id: string;
  readonly total: number;
  readonly items: readonly ShownValue[];
  readonly blank: FormInput;
}

export interface ShownField extends FormField {
  /** Its key in `FormLimits`. */
  readonly id: string;
  readonly subject: TermKey;
  /** The predicate, in Turtle. */
  readonly title: string;
  readonly total: number;
  readonly values: readonly ShownValue[];
}

/** How many values to list, for the fields and lists of which the user has asked for more. */
export type FormLimits = Readonly<Record<string, number>>;

const FIRST_VALUES = 12;
const FIRST_ITEMS = 30;
/** Even listing the ids of more values than this takes a while, so they wait until they are asked for. */
export const HUB_SIZE = 1000;
const MAX_DEPTH = 6;
const NESTED_NODES = 600;

export function shownExpression(workspace: Workspace, tree: NestedTree): ShownPiece[] | undefined {
  const pieces = tree.facts && writeExpression(tree, workspace.nameOf);
  return pieces?.map((piece) => ({ ...piece, term: piece.term && workspace.view(piece.term) }));
}

export class FormViewer {
  private readonly setting: FormSetting;
  private readonly names: FormNames;
  /** The blank nodes being shown, from the resource inwards. */
  private readonly path: TermKey[];
  private nodesLeft: number;

  constructor(
    private readonly workspace: Workspace,
    resource: Term,
    private readonly limits: FormLimits = {},
  ) {
    this.setting = formSetting(workspace);
    this.names = namesFor(this.setting, resource);
    this.path = [termKey(resource)];
    this.nodesLeft = Object.values(limits).reduce((sum, limit) => sum + limit, NESTED_NODES);
  }

  fields(subject: Term, under?: string): ShownField[] {
    const fields = fieldsOf(this.setting, subject, under);
    return fields.map((field) => {
      const hasNamesake = fields.some((other) => other !== field && other.name === field.name);
      const shown = this.field(subject, field);
      return hasNamesake ? { ...shown, name: `${field.name} (${shown.title})` } : shown;
    });
  }

  field(subject: Term, field: FormField, isShown: (quad: Quad) => boolean = () => true): ShownField {
    const { graph } = this.setting;
    const id = `${termKey(subject)} ${field.predicate}`;
    const [from, predicate] = [graph.terms.find(subject), idOfIri(graph, field.predicate)];
    const count = graph.index.count('spo', from, predicate);
    const limit = this.limits[id] ?? (count > HUB_SIZE ? 0 : count <= FIRST_VALUES + 3 ? count : FIRST_VALUES);
    const rows = limit > 0 ? this.rowsOf(from, predicate) : [];
    // A value that was just added comes last, and must not vanish among those that are folded away.
    const listed = rows.filter((row, at) => at < limit || (at >= rows.length - 5 && this.isUnsaved(row)));
    const quads = [...graph.quads(listed)].filter(isShown);
    return {
      ...field,
      id,
      subject: termKey(subject),
      title: this.names.turtle(factory.namedNode(field.predicate)),
      total: count - listed.length + quads.length,
      values: quads.map((quad) => this.value(quad, field.blank)),
    };
  }

  private isUnsaved(row: number): boolean {
    return this.workspace.document.sinceSave.changeAt(row) !== undefined;
  }

  private rowsOf(subject: TermId, predicate: TermId): number[] {
    const { index, rows } = this.setting.graph;
    if (subject === NO_TERM || predicate === NO_TERM) return [];
    const inGraph = (graph: TermId): number[] =>
      index.objects(subject, predicate, graph).map((object) => rows.find(subject, predicate, object, graph));
    return index.graphs().flatMap(inGraph).sort(rows.compare);
  }

  private value(quad: Quad, { kind }: FormInput): ShownValue {
    const { graph } = this.setting;
    const form = literalFormOf(graph, quad);
    const { object } = form ?? quad;
    const term = this.workspace.view(object);
    const text = term.summary ?? term.label ?? term.short ?? term.value;
    const annotations = this.deeper(quad, () => annotationsOf(graph, quad).map((node) => this.annotation(node))) ?? [];
    const value = { row: graph.rowOf(quad), quad: quadKeys(quad), term, text, isLabelResource: !!form, annotations };
    if (object.termType === 'Literal') {
      const { language = '', datatype = '' } = term;
      return { ...value, input: { kind: 'text', text: term.value.replace(/\r\n?/g, '\n'), language, datatype } };
    }
    // Only a list or a class expression is needed whole. Other blank nodes may link to one another without end.
    const isWhole = (predicate: TermId): boolean =>
      /#(first|rest)$/.test(graph.terms.key(predicate)) || graph.terms.key(predicate).startsWith(OWL);
    const isNeededWhole =
      object.termType === 'BlankNode' && graph.index.predicates(graph.terms.find(object)).some(isWhole);
    const tree = readTree(object, quadsOfSubjectIn(graph), isNeededWhole ? undefined : 1);
    if (tree.items || tree.facts) return { ...value, ...this.deeper(object, () => this.nested(quad, tree, kind)) };
    const typed = kind === 'expression' ? this.names.spell(object) : this.names.turtle(object);
    return { ...value, input: { kind: kind === 'expression' ? kind : 'link', text: typed } };
  }

  private nested(quad: Quad, tree: NestedTree, kind: FormInput['kind']): Partial<ShownValue> {
    const { object, predicate } = quad;
    if (tree.items) {
      const id = quadKeys(quad).slice(0, 2).concat('items').join(' ');
      const ofClasses = /#(unionOf|intersectionOf|disjointUnionOf)$/.test(predicate.value) || kind === 'expression';
      const last = tree.items.at(-1)?.value.term;
      const like = last && this.workspace.view(last);
      const blank: FormInput =
        like?.kind === 'literal'
          ? { kind: 'text', text: '', language: like.language, datatype: like.datatype }
          : { kind: ofClasses ? 'expression' : 'link', text: '' };
      const shown = tree.items.slice(0, this.limits[id] ?? FIRST_ITEMS);
      const items = shown.flatMap(({ cell }) => (cell ? this.value(cell.first, blank) : []));
      const heading = `List of ${plural(tree.items.length, 'item')}${tree.isCut ? ' and more' : ''}`;
      return {
        heading,
        ...(object.termType === 'NamedNode' && { text: heading }),
        list: { id, total: tree.items.length, items, blank },
      };
    }
    const typed = spellExpression(tree, this.names.spell);
    const types = valuesOf(this.setting.graph, object, RDF_TYPE).map((type) => this.workspace.nameOf(type));
    return {
      heading: types.join(', ') || 'Blank node',
      fields: this.fields(object, predicate.value),
      expression: shownExpression(this.workspace, tree),
      input: typed && { kind: 'expression', text: expressionText(typed) },
    };
  }

  private annotation(node: Term): ShownValue['annotations'][number] {
    const { index, terms } = this.setting.graph;
    const fields = index
      .predicates(terms.find(node))
      .map((id) => this.field(node, fieldOf(this.setting, node, terms.key(id)), (quad) => !isAnnotationFrame(quad)));
    return { subject: termKey(node), fields: fields.filter(({ total }) => total > 0) };
  }

  /** Undefined at a cycle or past the limits. The value is then a link to a form of its own. */
  private deeper<T>(term: Term, read: () => T): T | undefined {
    const key = termKey(term);
    if (this.path.includes(key) || this.path.length > MAX_DEPTH || this.nodesLeft <= 0) return undefined;
    if (term.termType === 'BlankNode') this.nodesLeft--;
    this.path.push(key);
    const result = read();
    this.path.pop();
    return result;
  }
}
