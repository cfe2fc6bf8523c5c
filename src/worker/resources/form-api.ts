import { TermParser } from '../../rdf/parse-term.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { fieldOf } from '../../resources/form/fields.ts';
import { type FormEdit, planFormEdit } from '../../resources/form/form-edit.ts';
import { resourcesLabelled } from '../../resources/habits/labels.ts';
import { Problem } from '../../task/problem.ts';
import { ancestors } from '../navigator/ancestors-api.ts';
import type { UndoStep, Workspace } from '../workspace.ts';
import { formSetting } from './form-setting.ts';
import { type FormLimits, FormViewer, type ShownField } from './form-view.ts';
import { type UseGroup, usesByPredicate } from './used-by.ts';

export { suggest } from './form-suggestions.ts';
export { uses } from './used-by.ts';

export interface ShownResource {
  readonly term: TermView;
  readonly ancestors: readonly TermView[];
  readonly fields: readonly ShownField[];
  readonly usedBy: readonly UseGroup[];
}

export interface FormOutcome {
  /** Absent when nothing changed. */
  readonly step?: UndoStep;
  /** How many triples went. */
  readonly removed: number;
}

export function describe(workspace: Workspace, key: TermKey, limits: FormLimits = {}): ShownResource {
  const term = termFromKey(key);
  const isResource = term.termType === 'NamedNode' || term.termType === 'BlankNode';
  return {
    term: workspace.view(term),
    ancestors: ancestors(workspace, key),
    fields: isResource ? new FormViewer(workspace, term, limits).fields(term) : [],
    usedBy: usesByPredicate(workspace, key),
  };
}

/** A field with no values, for a property typed by its name or its label. */
export function field(workspace: Workspace, key: TermKey, typed: string): ShownField {
  const { graph, prefixes, base } = workspace.document;
  const parser = new TermParser(prefixes, base);
  const labelled = parser.formOf(typed) === 'text' ? resourcesLabelled(graph, typed) : [];
  const predicate = labelled.length === 1 ? labelled[0] : parser.parse(typed, 'predicate');
  if (predicate.termType !== 'NamedNode') throw new Problem('A property needs an IRI.');
  const subject = termFromKey(key);
  const shown = new FormViewer(workspace, subject).field(
    subject,
    fieldOf(formSetting(workspace), subject, predicate.value),
  );
  return { ...shown, total: 0, values: [] };
}

/** It goes ahead if the triples that it names are still there, so quick edits all land. */
export async function edit(workspace: Workspace, asked: FormEdit): Promise<FormOutcome> {
  const { extras, ...change } = planFormEdit(formSetting(workspace), asked);
  const applied = await workspace.commit(change, workspace.revision);
  return { step: applied?.step, removed: applied?.removed.length ?? 0 };
}
