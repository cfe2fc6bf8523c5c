import { createContext, useContext } from 'react';
import type { FormEdit } from '../../../resources/form/form-edit.ts';
import type { FormProblem } from '../../../worker/checks/problem-marks.ts';

/** What every field of one form shares, at any depth. */
export interface FormActions {
  /** Rejects with a `Problem` that says why the edit was refused. */
  readonly apply: (edit: FormEdit) => Promise<void>;
  /** The problems to show under a field. */
  readonly problemsAt: (subject: string, predicate: string) => readonly FormProblem[];
  /** Lists more of a field's values or a list's items. */
  readonly showMore: (id: string, shown: number) => void;
}

export const FormContext = createContext<FormActions | undefined>(undefined);

export function useFormActions(): FormActions {
  const actions = useContext(FormContext);
  if (!actions) throw new Error('A field needs a form around it.');
  return actions;
}
