import { RDF_TYPE } from '../../rdf/namespaces.ts';
import { factory, type Term, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import { newResourceQuads } from '../changes/builders.ts';
import { readExpression } from '../manchester/read.ts';
import type { NestedTree } from '../nested/tree.ts';
import type { TreeEdit } from '../nested/tree-edit.ts';
import type { FormSetting } from './fields.ts';
import type { FormNames } from './form-names.ts';

export type FormInputKind = 'text' | 'link' | 'expression' | 'node' | 'list';

/** What a value's editor holds. The text of a `node` is its type. */
export interface FormInput {
  readonly kind: FormInputKind;
  readonly text: string;
  readonly language?: string;
  /** In Turtle. */
  readonly datatype?: string;
  /** The suggestion that was chosen, which counts instead of the text. */
  readonly key?: TermKey;
  /** Asks for a new resource with the text as its label. */
  readonly creates?: boolean;
}

export interface InputReading {
  readonly setting: FormSetting;
  readonly names: FormNames;
  /** Takes the triples of a resource that is created. */
  readonly edit: TreeEdit;
  /** The type of a resource that is created. */
  readonly type?: string;
}

function created({ setting: { graph, habits, prefixes }, edit, type }: InputReading, label: string): Term {
  const labels = [factory.literal(label, habits.labels(type).language)];
  const { resource, quads } = newResourceQuads(graph, { type, labels, fallback: prefixes[''] });
  for (const quad of quads) edit.add(quad);
  return resource;
}

/** A link never becomes text, nor text a link: the kind that the editor shows is what the value gets. */
export function readInput(input: FormInput, reading: InputReading): NestedTree {
  const { names } = reading;
  const { kind, key, language = '', datatype = '' } = input;
  const text = input.text.trim();
  const isName = ['text', 'bare'].includes(names.parser.formOf(text));
  const linked = (): NestedTree => ({ term: isName ? names.named(text) : names.parsed(text) });
  if (kind === 'list') return { items: [] };
  if (kind === 'node') {
    const type = key === undefined ? text && linked() : { term: termFromKey(key) };
    return { facts: type ? [{ predicate: RDF_TYPE, value: type }] : [] };
  }
  if (key !== undefined) return { term: termFromKey(key) };
  if (input.text === '' || (kind !== 'text' && text === '')) {
    throw new Problem('The value is empty.', { hint: 'Type one, or press Escape and remove it.' });
  }
  if (kind === 'text') {
    return { term: names.parser.literal(input.text, language.trim().replace(/^@/, ''), datatype.trim()) };
  }
  if (input.creates) return { term: created(reading, text) };
  // A label such as "Arts and crafts" is not an intersection.
  const isOneName = isName ? names.meanings(text).length > 0 : !/\s/.test(text) && !/^[({]/.test(text);
  return kind === 'link' || isOneName ? linked() : readExpression(text, names);
}
