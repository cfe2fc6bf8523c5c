import { expect } from './test.ts';

/**
 * Does a task through `user`, and fails if it took more than `limit` actions. A click, a key chord, a filled field, a
 * chosen option and a drag are one each. Waiting and looking are free.
 *
 *     await withinActions(page, 3, async (user) => {
 *       await user.press('ControlOrMeta+k');
 *       await user.fill(page.getByRole('combobox', { name: 'Go to or do' }), 'whales');
 *       await user.press('Enter');
 *     });
 */
export async function withinActions(page, limit, task) {
  const taken = [];
  const counted =
    (name, act) =>
    (target, ...rest) => {
      taken.push(`${name} ${target}`);
      return act(target, ...rest);
    };
  await task({
    click: counted('click', (target, options) => target.click(options)),
    press: counted('press', (chord) => page.keyboard.press(chord)),
    fill: counted('fill', (field, text) => field.fill(text)),
    /** Fills the field that has the focus. */
    type: counted('type', (text) => page.keyboard.insertText(text)),
    choose: counted('choose', (select, label) => select.selectOption({ label })),
    /** Gives “Open file” a path, or a name with a buffer. */
    open: counted('open', (file) => page.getByLabel('Open file', { exact: true }).setInputFiles(file)),
    drag: counted('drag', (source, target) => source.dragTo(target)),
  });
  expect(taken.length, taken.join('\n')).toBeLessThanOrEqual(limit);
}

/** The lines that only one of two texts has, trimmed and with runs of spaces closed up. Blank lines are left out. */
export function changedLines(before, after) {
  const only = (text, other) => {
    const left = new Map();
    for (const line of other.split('\n')) left.set(line, (left.get(line) ?? 0) + 1);
    return text
      .split('\n')
      .filter((line) => left.set(line, (left.get(line) ?? 0) - 1).get(line) < 0)
      .map((line) => line.trim().replace(/\s+/g, ' '))
      .filter(Boolean);
  };
  return { removed: only(before, after), added: only(after, before) };
}
