import fc from 'fast-check';
import { expect, test } from 'vitest';
import { clearStorage } from '../storage/testing/browser-storage.ts';
import { nextTask } from '../task/slicer.ts';
import { line, stateOf, withFacts } from './testing/plain-model.ts';
import { TASK, UserSession } from './testing/user-session.ts';

const [signal] = TASK;
const picked = (list, pick) => list[pick % list.length];
const freshValue = (session, pick) => `${picked(['a', 'b'], pick)}0${++session.serial}`;
const replaced = ({ facts }, { find, replace }) =>
  Object.fromEntries(Object.entries(facts).map(([subject, value]) => [subject, value.replace(find, replace)]));

/** What a user can do. Each acts on the screen as it is, which may be behind, and says what it means for the model. */
const ACTIONS = {
  async editCell(session, screen, pick) {
    const cell = picked(screen.rows, pick);
    if (!cell) return;
    const value = freshValue(session, pick >> 2);
    const deed = {
      name: 'cell',
      check: ({ state }) => expect(state.facts[cell.subject]).toBe(cell.value),
      meaning: (state) => withFacts(state, { [cell.subject]: value }),
    };
    const { step } = await session.write(screen, deed, () =>
      screen.page.edit.setTerm(cell.row, 2, `"${cell.value}"`, { text: `"${value}"` }),
    );
    session.notices = [{ screen, step, deed }, ...(session.notices ?? []).slice(0, 1)];
  },

  async deleteRows(session, screen, pick) {
    const start = pick % (screen.rows.length || 1);
    const doomed = screen.rows.slice(start, start + 1 + (pick % 2));
    const meaning = (state) => withFacts(state, Object.fromEntries(doomed.map(({ subject }) => [subject, undefined])));
    const deed = { name: 'delete', meaning };
    const selection = { ranges: [[start, start + doomed.length]], seenAt: screen.revision };
    const done = session.write(screen, deed, () => screen.page.edit.remove(selection));
    // The page moves its selection at once, as if the rows had gone.
    if (deed.landedAs) screen.rows = screen.rows.filter((row) => !doomed.includes(row));
    await done;
  },

  async paste(session, screen, pick) {
    const facts = {
      [`x:n${++session.serial}`]: freshValue(session, pick),
      [`x:n${++session.serial}`]: freshValue(session, 0),
    };
    const text = Object.entries(facts).map((fact) => line(...fact));
    const deed = { name: 'paste', meaning: (state) => withFacts(state, facts) };
    await session.write(screen, deed, () => screen.page.edit.paste(text.join('')));
  },

  /** Previews a replacement, and applies the one that was previewed before, or else this one. */
  async replace(session, screen, pick) {
    const replacement = {
      ...picked(
        [
          { find: 'a', replace: 'b' },
          { find: 'b', replace: 'a' },
        ],
        pick,
      ),
      inText: true,
    };
    const earlier = pick % 3 === 0 && session.preview;
    session.preview = { screen, replacement, ...(await screen.page.edit.previewReplacement(replacement, signal)) };
    const seen = earlier || session.preview;
    const shown = Object.fromEntries(seen.samples.map(({ after }) => [after[0].value, after[2].value]));
    const deed = {
      name: 'replace',
      check: ({ state }) => expect(withFacts(state, shown).facts).toEqual(replaced(state, seen.replacement)),
      meaning: (state) => withFacts(state, shown),
    };
    await session.write(screen, deed, () => screen.page.edit.replace(seen.replacement, seen.revision, signal));
  },

  /** Types in the source view: another comment, a new line at the top, and another value. */
  async typeDraft(session, { id, page }, pick) {
    const { text: original } = await page.source.text(signal);
    const was = picked(Object.values(stateOf(original).facts), pick);
    const [added, value] = [`x:n${++session.serial}`, freshValue(session, pick)];
    const text = original
      .replace(/^# .*\n(.*\n)/, `# typed ${session.serial}\n$1${line(added, freshValue(session, 1))}`)
      .replace(`"${was}"`, `"${value}"`);
    await page.source.keepDraft(id, { original, text });
  },

  /** The draft is read from storage, so it may be from before a reload. Its text wins any clash. */
  async applyDraft(session, screen, pick) {
    if (!(await screen.page.source.draft(screen.id))) await ACTIONS.typeDraft(session, screen, pick);
    const draft = await screen.page.source.draft(screen.id);
    if (!draft) return;
    const [before, after] = [draft.original, draft.text].map(stateOf);
    const typed = Object.entries(after.facts).filter(([subject, value]) => before.facts[subject] !== value);
    const meaning = (state) => withFacts({ ...state, comment: after.comment }, Object.fromEntries(typed));
    await screen.page.source.keepDraft(screen.id, undefined);
    await session.write(screen, { name: 'apply', meaning }, () =>
      screen.page.source.apply(draft, { prefer: 'text' }, ...TASK),
    );
  },

  undo: (session, screen) =>
    session.write(screen, { name: 'undo', kind: 'undo' }, () => screen.page.document.undo('last')),
  redo: (session, screen) =>
    session.write(screen, { name: 'redo', kind: 'redo' }, () => screen.page.document.redo('last')),

  /** Presses the button of a recent notice, which may be of an earlier step or of another document. */
  async takeBack(session, screen, pick) {
    const notice = picked(session.notices ?? [], pick);
    if (!notice) return;
    const deed = { name: 'take back', kind: 'undo', check: ({ done }) => expect(done.at(-1).deed).toBe(notice.deed) };
    await session.write(screen, deed, () => screen.page.document.undo(notice.step));
    expect(deed.landedAs).toBeDefined();
  },

  revertAll: (session, screen) =>
    session.write(screen, { name: 'revert all', meaning: (_, { saved }) => saved }, () =>
      screen.page.save.revert('all'),
    ),

  async revertOne(session, screen, pick) {
    const query = { against: 'save' };
    const { lines } = await screen.page.compare.page(query, 0, 100);
    // A triple that was given another subject is two lines, or a rename, and the model has no word for half of that.
    const entry = picked(
      lines.filter(({ heading }) => heading.size === 1 && heading.status === 'changed'),
      pick,
    );
    if (!entry) return;
    const touched = [entry.heading.key];
    const meaning = (state, { saved }) =>
      withFacts(state, Object.fromEntries(touched.map((subject) => [subject, saved.facts[subject]])));
    await session.write(screen, { name: 'revert one', meaning }, () =>
      screen.page.compare.take(query, { statement: entry.key }),
    );
  },

  async save(session, screen) {
    const { bytes, revision } = await screen.page.save.prepare({}, ...TASK);
    const written = stateOf(await bytes.text());
    expect(screen.model.trail).toContainEqual(written);
    const deed = { name: 'save', kind: 'saved', check: ({ state }) => expect(written).toEqual(state) };
    await session.write(screen, deed, () => screen.page.save.markSaved(revision));
  },

  openAnother: (session) => session.open(),
};

const WEIGHTS = { editCell: 4, takeBack: 2, applyDraft: 2, save: 2, reload: 1 };
const step = fc.record({
  action: fc.constantFrom(
    ...[...Object.keys(ACTIONS), 'reload'].flatMap((name) => Array(WEIGHTS[name] ?? 1).fill(name)),
  ),
  pick: fc.nat(59),
  /** How many turns of the event loop pass before the next action. */
  pause: fc.constantFrom(0, 0, 1, 3, 8, 'until done', 'until done'),
});

test('whatever a user does, and however the calls overlap, what was acknowledged is what gets saved', async () => {
  const tally = new Set();
  await fc.assert(
    fc.asyncProperty(
      fc.boolean(),
      fc.array(step, { minLength: 1, maxLength: 40, size: 'max' }),
      async (isSorted, steps) => {
        await clearStorage();
        const session = new UserSession(isSorted, tally);
        await session.open();
        for (const { action, pick, pause } of steps) {
          if (action === 'reload') await session.reload(picked([...session.models.keys()], pick));
          else session.start(() => ACTIONS[action](session, session.screen, pick));
          if (pause === 'until done') await session.settle();
          else for (let turn = 0; turn < pause; turn++) await nextTask();
        }
        await session.verify();
      },
    ),
    { seed: 12, numRuns: 40 },
  );
  // A worker that refused everything would pass the rest.
  const landed = [
    'cell',
    'delete',
    'paste',
    'replace',
    'apply',
    'undo',
    'redo',
    'take back',
    'revert all',
    'revert one',
    'save',
  ];
  const refused = ['cell stale', 'delete stale', 'replace stale', 'take back stale', 'cell closed'];
  expect([...tally]).toEqual(expect.arrayContaining([...landed.map((name) => `${name} landed`), ...refused]));
  expect([...tally].filter((outcome) => /^(paste|apply|revert.*|undo|redo) stale/.test(outcome))).toEqual([]);
});
