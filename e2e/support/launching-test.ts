import { FROM_SOURCE, startLauncher } from './launcher.ts';
import { test as base } from './test.ts';

export { expect } from './test.ts';

/** Adds `launch(args, env)`, whose launchers are stopped when the test ends. */
export const test = base.extend({
  launch: async ({ context }, use) => {
    const started = [];
    await use(async (args, env) => {
      started.push(await startLauncher([...FROM_SOURCE, ...args], { env }));
      return started.at(-1);
    });
    // A page that is still loading its code would fail when its launcher stops.
    for (const page of context.pages()) await page.close();
    for (const launcher of started) await launcher.stop();
  },
});
