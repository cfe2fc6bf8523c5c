import { isLanguageDatatype, XSD_STRING } from '../../rdf/namespaces.ts';
import type { Term, TermKey } from '../../rdf/terms.ts';
import type { FormField } from './fields.ts';
import type { FormInput } from './form-input.ts';

/** What SHACL shapes say of one field. It overrules the document's habits. */
export interface ShapedField {
  readonly name?: string;
  readonly order?: number;
  readonly group?: string;
  readonly groupOrder?: number;
  readonly isRequired?: boolean;
  readonly choices?: readonly TermKey[];
  readonly pickFrom?: string;
  readonly datatype?: string;
  readonly languages?: readonly string[];
  readonly isLink?: boolean;
}

/** By predicate. */
export type ShapedFieldsOf = (subject: Term) => ReadonlyMap<string, ShapedField>;

const LAST = Number.MAX_SAFE_INTEGER;

function blankOf({ blank, languages }: FormField, shaped: ShapedField, spell: (iri: string) => string): FormInput {
  const { datatype, choices, pickFrom, isLink } = shaped;
  if (choices?.length) return { kind: choices[0][0] === '"' ? 'text' : 'link', text: '' };
  if (pickFrom || isLink) return blank.kind === 'text' ? { kind: 'link', text: '' } : blank;
  if (shaped.languages || (datatype && isLanguageDatatype(datatype))) {
    const offered = shaped.languages ?? languages;
    return {
      kind: 'text',
      text: '',
      datatype: '',
      language: offered.find((tag) => tag === blank.language) ?? offered[0] ?? 'en',
    };
  }
  return datatype
    ? { kind: 'text', text: '', language: '', datatype: datatype === XSD_STRING ? '' : spell(datatype) }
    : blank;
}

/** The field as its shape has it. Fields that the shapes place come before all others. */
export function withShape(
  field: FormField,
  all: ReadonlyMap<string, ShapedField>,
  spell: (iri: string) => string,
): FormField {
  const shaped = all.get(field.predicate);
  if (!shaped) return field;
  const placed = [...all.values()]
    .filter(({ order, group }) => order !== undefined || group !== undefined)
    .sort((a, b) => (a.groupOrder ?? LAST) - (b.groupOrder ?? LAST) || (a.order ?? LAST) - (b.order ?? LAST));
  const isPlaced = placed.includes(shaped);
  return {
    ...field,
    name: shaped.name ?? field.name,
    // Under the usual headings, the order that the shapes give would be broken up.
    group: shaped.group ?? (isPlaced ? 'Main' : field.group),
    order: isPlaced ? placed.indexOf(shaped) - placed.length : field.order,
    required: shaped.isRequired ?? false,
    choices: shaped.choices,
    pickFrom: shaped.pickFrom ?? field.pickFrom,
    languages: shaped.languages ?? field.languages,
    blank: blankOf(field, shaped, spell),
  };
}
