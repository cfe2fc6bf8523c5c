import { isIri } from '../../rdf/iri.ts';
import { isPrefixName } from '../../rdf/prefixes.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { explainIssues } from '../../text/schema-issues.ts';

const iri = z.string().refine(isIri, 'This must be a full IRI');

const column = z.strictObject({
  header: z.string(),
  /**
   * What its cells become. `link` finds a resource by its label, `row` finds another row of the sheet, and `level` is
   * one step of a hierarchy. `label` names the IRIs in the column of the same predicate.
   */
  as: z.enum(['text', 'value', 'iri', 'link', 'row', 'level', 'label', 'skip']),
  predicate: iri.optional(),
  datatype: iri.optional(),
  language: z
    .string()
    .regex(/^[a-z]{1,8}(?:-[a-z\d]{1,8})*(?:--(?:ltr|rtl))?$/i, 'A language looks like en or pt-BR')
    .optional(),
  separator: z.string().min(1).optional(),
  /** The type of the resources that a `link` column finds or makes. */
  linkType: iri.optional(),
  /** As an export wrote it: its text is taken to the letter, and it stands for values of just this kind. */
  exact: z.boolean().optional(),
});

const mapping = z.strictObject({
  quadrilleMapping: z.literal(1),
  sheet: z.string().optional(),
  headerRow: z.int().min(0).optional(),
  encoding: z.string().optional(),
  delimiter: z.string().length(1).optional(),
  type: iri.optional(),
  /** A row's IRI, with headers in braces. Without it, or with those cells empty, a row is known by its label. */
  pattern: z.string().optional(),
  /** What starts the IRIs that are made from labels. Without it, they follow the document's habit. */
  namespace: iri.optional(),
  /** What leads from a `level` to the one above. */
  parent: iri.optional(),
  dateOrder: z.enum(['day-first', 'month-first']).optional(),
  decimalMark: z.enum(['.', ',']).optional(),
  prefixes: z.record(z.string().refine(isPrefixName), iri).optional(),
  /** Without any, all that the mapping leaves unsaid is guessed. */
  columns: z.array(column).default([]),
});

export type ColumnMapping = z.infer<typeof column>;
export type SheetMapping = z.infer<typeof mapping>;

export function checkedMapping(value: unknown): SheetMapping {
  const { data, error } = mapping.safeParse(value);
  if (error) throw new Problem(`The mapping cannot be used. ${explainIssues(error)}`);
  try {
    if (data.encoding) new TextDecoder(data.encoding);
  } catch (cause) {
    throw new Problem(`The mapping names the encoding “${data.encoding}”, which is not known.`, {}, { cause });
  }
  return data;
}

export function readMapping(text: string): SheetMapping {
  const hint = 'Save one from the “Import sheet” dialog.';
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (cause) {
    throw new Problem(`The mapping is not JSON: ${describeError(cause)}.`, { hint }, { cause });
  }
  if (!Object.hasOwn(Object(value), 'quadrilleMapping')) throw new Problem('This file is not a mapping.', { hint });
  return checkedMapping(value);
}
