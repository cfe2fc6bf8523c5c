// Drives the production build as a user does. Each time runs from the input event until the page shows the outcome.
import { button, cell, documentStatus, grid } from '../../support/app.ts';

function installStopwatch() {
  globalThis.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
  globalThis.rowsText = () => document.querySelector('[role=grid] [role=rowgroup]:last-child')?.textContent ?? '';
  globalThis.until = (eventType, isDone) =>
    new Promise((resolve) => {
      const watch = (event) => {
        const observer = new MutationObserver(() => {
          if (!isDone()) return;
          observer.disconnect();
          resolve(performance.now() - event.timeStamp);
        });
        observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
      };
      addEventListener(eventType, watch, { once: true, capture: true });
    });
}

async function untilRowsChange(page, eventType, action) {
  await page.evaluate((type) => {
    const before = rowsText();
    globalThis.pending = until(type, () => rowsText() !== before);
  }, eventType);
  await action();
  return page.evaluate(() => pending);
}

export async function load(page, path) {
  await button(page, 'New document').waitFor();
  // As for a user, who takes longer than this to choose a file.
  await page.waitForTimeout(1000);
  await page.evaluate(installStopwatch);
  await page.evaluate(() => {
    globalThis.pending = Promise.all([
      until('change', () => document.querySelector('[role=gridcell]')),
      until('change', () => document.querySelector('[role=grid][aria-busy=false]')),
    ]);
  });
  await page.getByLabel('Open file').setInputFiles(path);
  const [firstRows, loaded] = await page.evaluate(() => pending);
  return { firstRows, loaded };
}

/** Work in the background shows no sign of its end, so this waits for the tab to stop using the processor. */
async function untilIdle(page) {
  const session = await page.context().browser().newBrowserCDPSession();
  const secondsUsed = async () =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo
      .filter(({ type }) => type === 'renderer')
      .reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  for (let turn = 0; turn < 240; turn++) {
    const before = await secondsUsed();
    await page.waitForTimeout(500);
    if ((await secondsUsed()) - before < 0.05) return;
  }
  throw new Error('The tab is still busy after two minutes.');
}

/** Waits until the document is stored, and the store's indexes and the search index are built. */
export async function settle(page) {
  await documentStatus(page).filter({ hasText: 'kept in this browser' }).waitFor();
  await page.getByRole('tab', { name: 'Search' }).click();
  await page.getByLabel('Search query').fill('storm');
  await page.keyboard.press('Enter');
  await page
    .getByRole('status', { name: 'Search results' })
    .filter({ hasText: /\d results?/ })
    .waitFor();
  await page.getByRole('tab', { name: 'Resource' }).click();
  await untilIdle(page);
}

export async function sort(page, title) {
  const click = () => button(page.getByRole('columnheader', { name: title }), title).click();
  // The corpus is in the order of its subjects, so only the reversed order is sure to show other rows.
  await click();
  await page.waitForTimeout(1500);
  const ms = await untilRowsChange(page, 'click', click);
  await untilRowsChange(page, 'click', click);
  return ms;
}

export async function filter(page, column, text) {
  const field = page.getByLabel(`Filter ${column}`);
  const ms = await untilRowsChange(page, 'input', () => field.fill(text));
  await untilRowsChange(page, 'input', () => field.fill(''));
  return ms;
}

/** The table shows an edit only once it is in the journal, so the time holds that write. */
export async function edit(page, text) {
  await cell(page, 2, 2).dblclick();
  await page.keyboard.type(text);
  await page.getByLabel('Edit object').waitFor();
  await page.evaluate((expected) => {
    const shown = () => document.querySelectorAll('[role=gridcell]')[8].firstElementChild.textContent;
    globalThis.pending = until('keydown', () => shown() === expected);
  }, text);
  await page.keyboard.press('Enter');
  const ms = await page.evaluate(() => pending);
  await page.getByLabel('Edit object').waitFor({ state: 'detached' });
  return ms;
}

export const undo = (page) => untilRowsChange(page, 'click', () => button(page, 'Undo').click());

/** Until the file is handed to the browser. */
export async function save(page) {
  await page.evaluate(() => {
    globalThis.pending = new Promise((resolve) => {
      const watch = ({ timeStamp }) => {
        HTMLAnchorElement.prototype.click = () => resolve(performance.now() - timeStamp);
      };
      addEventListener('click', watch, { once: true, capture: true });
    });
  });
  await button(page, 'Save').click();
  return page.evaluate(() => pending);
}

/** Scrolls by wheel and by jumps, and resolves to whether the last row came into view. */
export async function scroll(page) {
  await grid(page).hover();
  for (let turn = 0; turn < 40; turn++) await page.mouse.wheel(0, 400);
  for (let step = 1; step <= 20; step++) {
    await grid(page).evaluate((element, share) => element.scrollTo(0, element.scrollHeight * share), step / 20);
    await page.waitForTimeout(30);
  }
  const last = grid(page).locator(`[aria-rowindex="${await grid(page).getAttribute('aria-rowcount')}"]`);
  const [row, frame] = [await last.boundingBox(), await grid(page).boundingBox()];
  await grid(page).evaluate((element) => element.scrollTo(0, 0));
  await grid(page).locator('[aria-rowindex="2"]').waitFor();
  return row.y + row.height <= frame.y + frame.height + 1;
}

export async function type(page) {
  for (const label of ['Filter object', 'New subject']) {
    await page.getByLabel(label).pressSequentially('turner storm', { delay: 60 });
    await page.getByLabel(label).fill('');
  }
  await page.waitForTimeout(300);
}

/** Main-thread tasks over 50 ms since the last call. */
export const takeLongTasks = (page) => page.evaluate(() => longTasks.splice(0));
