// The navigator and the form, driven in the production build. Each time runs from the input event until the page shows
// the outcome, and is the median of several different items.
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../measure.ts';
import { load, settle } from '../scale/drive.ts';
import { thesaurus } from './thesaurus.ts';

const CONCEPTS = 200_000;
const RUNS = 9;
const HUB = 'Joseph Mallord William Turner';

const items = (page) => page.getByRole('tree', { name: 'Navigator' }).getByRole('treeitem');
const level = (page, depth) => items(page).and(page.locator(`[aria-level="${depth}"]`));
const form = (page) => page.getByRole('tabpanel', { name: 'Resource' });

/** Until an element that matches the selector holds that text. */
async function timeUntil(page, eventType, selector, text, action) {
  await page.evaluate(
    ([type, selector, text]) => {
      const isShown = () => [...document.querySelectorAll(selector)].some((found) => found.textContent.includes(text));
      if (isShown()) throw new Error(`"${text}" is shown before the action.`);
      globalThis.pending = until(type, isShown);
    },
    [eventType, selector, text],
  );
  await action();
  const ms = await page.evaluate(() => pending);
  // The table and the other panels finish before the next action, as they would for a user.
  await page.waitForTimeout(250);
  return ms;
}

const twisty = (item) => item.locator('span').first();
const HEADING = '[role=tabpanel] h2';

/** Opens the item, and closes it again. */
async function timeOpening(page, item) {
  const below = `[role=treeitem][aria-level="${Number(await item.getAttribute('aria-level')) + 1}"]`;
  const ms = await timeUntil(page, 'click', below, '', () => twisty(item).click());
  await twisty(item).click();
  await page.locator(below).first().waitFor({ state: 'detached' });
  return ms;
}

async function timeSelecting(page, item) {
  return timeUntil(page, 'click', HEADING, await item.getAttribute('aria-label'), () => item.click());
}

async function timeEditing(page, old, text) {
  await form(page).getByTitle('Edit', { exact: true }).filter({ hasText: old }).first().click();
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.insertText(text);
  return timeUntil(page, 'keydown', HEADING, text, () => page.keyboard.press('Enter'));
}

async function medianOf(measure) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await measure(run));
  return median(times);
}

/** `shape` says which items to open and to select, once the tree is on screen. */
async function measure(bench, path, shape) {
  const tab = await bench.openApp();
  try {
    const { page } = tab;
    await load(page, path);
    await settle(page);
    await page.getByRole('tab', { name: 'Navigator' }).click();
    await items(page).first().waitFor();
    return await shape(page);
  } finally {
    await tab.close();
  }
}

async function selectAndEdit(page, members) {
  const selecting = await medianOf((run) => timeSelecting(page, members.nth(run)));
  let label = await members.nth(RUNS - 1).getAttribute('aria-label');
  const editing = await medianOf(async (run) => {
    const old = label;
    label = `Edited ${run}`;
    return timeEditing(page, old, label);
  });
  return { selecting, editing };
}

async function browseThesaurus(page) {
  await twisty(level(page, 2)).click();
  const opening = await medianOf((run) => timeOpening(page, level(page, 3).nth(run)));
  return { opening, ...(await selectAndEdit(page, level(page, 3))) };
}

async function browseTate(page, withHub) {
  const type = (name) => level(page, 1).filter({ hasText: name });
  const firstOpening = await timeOpening(page, type('VisualArtwork'));
  const opening = await medianOf(() => timeOpening(page, type('VisualArtwork')));
  await twisty(type('Person')).click();
  const figures = { firstOpening, opening, ...(await selectAndEdit(page, level(page, 2))) };
  if (!withHub) return figures;
  const goTo = async (name) => {
    await page.getByRole('combobox', { name: 'Find in tree' }).fill(name);
    await page.getByRole('option').first().filter({ hasText: name }).waitFor();
    return timeUntil(page, 'keydown', HEADING, name, () => page.keyboard.press('Enter'));
  };
  const [hub, plain] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    hub.push(await goTo(HUB));
    plain.push(await goTo('A. Belloguet'));
  }
  return { ...figures, hub: median(hub), plain: median(plain) };
}

function compare(bench, whole, part) {
  const titles = {
    firstOpening: 'Opening the widest node for the first time',
    opening: 'Opening a tree node',
    selecting: 'Selecting a resource',
    editing: 'Editing in the form',
  };
  for (const [key, title] of Object.entries(titles)) {
    if (key in whole) bench.row(title, whole[key], { peer: ['at a hundredth', part[key]], atMost: 2 });
  }
}

/** `npm run bench resources thesaurus` or `… tate` runs one half. */
export async function run(bench) {
  if (!bench.words.includes('tate')) {
    const folder = await mkdtemp(join(tmpdir(), 'quadrille-thesaurus-'));
    const figures = [];
    try {
      for (const size of [CONCEPTS / 100, CONCEPTS]) {
        const path = join(folder, `thesaurus-${size}.ttl`);
        await writeFile(path, thesaurus(size));
        figures.push(await measure(bench, path, browseThesaurus));
      }
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
    bench.heading('A made-up thesaurus of 200,000 concepts');
    compare(bench, figures[1], figures[0]);
  }
  if (bench.words.includes('thesaurus')) return;
  const part = await measure(bench, (await bench.corpus('tate', 100)).path, (page) => browseTate(page, false));
  const whole = await measure(bench, (await bench.corpus('tate')).path, (page) => browseTate(page, true));
  bench.heading('Tate, by type');
  compare(bench, whole, part);
  bench.row('Going to the artist with 39,000 incoming links', whole.hub, {
    peer: ['one with few', whole.plain],
    atMost: 2,
  });
}
