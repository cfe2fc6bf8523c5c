import type { FormSetting } from '../../resources/form/fields.ts';
import { FormHabits } from '../../resources/form/form-habits.ts';
import type { ShapedFieldsOf } from '../../resources/form/shaped-fields.ts';
import type { Workspace } from '../workspace.ts';

/** Habits are learnt again once this share of the rows has changed, which in a small document is after every edit. */
const CHURN = 0.002;

function learnt(workspace: Workspace): { habits?: FormHabits; changedRows: number } {
  const state = { changedRows: 0 };
  const count = (): void => void state.changedRows++;
  workspace.follow({ leaving: count, arrived: count });
  return state;
}

/** The checks fill this in once they are loaded, so the form need not wait for them. */
export const formShapes = (): { shaped?: ShapedFieldsOf } => ({});

export function formSetting(workspace: Workspace): FormSetting {
  const { graph, prefixes, base } = workspace.document;
  const state = workspace.state(learnt);
  if (state.habits?.languages !== workspace.languages || state.changedRows > graph.size * CHURN) {
    state.habits = new FormHabits(graph, workspace.languages);
    state.changedRows = 0;
  }
  return { graph, prefixes, base, habits: state.habits, shaped: workspace.state(formShapes).shaped };
}
