// A profile of 50,000 steps beside one of 500, in the production build, with the panel filling the window.
import { wideReply } from '../../../src/profile/testing/replies.ts';
import { median, percentile } from '../measure.ts';

/** Runs in the page. Each figure is the time from an action until the frame after it has been drawn. */
async function drive(text) {
  const frame = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const until = async (selector) => {
    while (!document.querySelector(selector)) await frame();
    return document.querySelector(selector);
  };
  const time = async (action) => {
    const start = performance.now();
    await action();
    await frame();
    return performance.now() - start;
  };
  const repeat = async (count, action) => {
    const times = [];
    for (let turn = 0; turn < count; turn++) times.push(await time(() => action(turn)));
    return times;
  };
  const press = (label) => document.querySelector(`button[aria-label="${label}"]`).click();
  const showView = (name) =>
    [...document.querySelectorAll('[role=tab]')].find((tab) => tab.textContent === name).click();
  const open = (content) => {
    const input = document.querySelector('input[aria-label="Open profile"]');
    const transfer = new DataTransfer();
    transfer.items.add(new File([content], 'reply.json'));
    input.files = transfer.files;
    input.dispatchEvent(new Event('change', { bubbles: true }));
  };

  // Loads the panel's code, which is no part of what is compared.
  await until('input[aria-label="Open profile"]');
  open('{"valid": true}');
  await until('[aria-label=Summary]');
  press('Fill the window');

  const parse = await repeat(3, () => JSON.parse(text));
  const opening = await time(() => {
    open(text);
    return until('[role=treegrid] [role=gridcell]');
  });
  await time(() => press('Expand all'));
  const tree = document.querySelector('[role=treegrid]');
  const scroll = await repeat(60, (turn) => tree.scrollTo(0, (tree.scrollHeight * ((turn * 37) % 60)) / 60));
  const keys = await repeat(40, () =>
    tree.dispatchEvent(new KeyboardEvent('keydown', { key: 'ArrowDown', bubbles: true })),
  );
  const field = document.querySelector('input[aria-label="Find a step"]');
  const find = await repeat(20, (turn) => {
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, `g${turn}t${turn % 10}`);
    field.dispatchEvent(new Event('input', { bubbles: true }));
  });
  showView('Flame chart');
  await until('[role=treeitem]');
  const zoom = await repeat(20, (turn) => press(turn < 10 ? 'Zoom in' : 'Zoom out'));
  return { parse, opening, scroll, keys, find, zoom };
}

export async function run(bench) {
  const measure = async (terms) => {
    const tab = await bench.openApp();
    const figures = await tab.page.evaluate(drive, JSON.stringify(wideReply(50, terms)));
    await tab.close();
    return figures;
  };
  const [small, large] = [await measure(10), await measure(1000)];
  bench.heading('A profile of 50,000 steps');
  bench.row('Open, until the tree shows', large.opening, { peer: ['JSON.parse alone', median(large.parse)] });
  const actions = {
    scroll: 'Scroll to a far row',
    keys: 'Arrow key',
    find: 'Keystroke in Find',
    zoom: 'Zoom the flame chart',
  };
  for (const [key, name] of Object.entries(actions)) {
    bench.row(`${name}, p95`, percentile(large[key], 0.95), { peer: ['500 steps', percentile(small[key], 0.95)] });
  }
}
