import { test as base, expect } from '@playwright/test';

export { expect };

/**
 * The `test` of every browser test. An uncaught error or rejection, in any page or worker of any context, fails the test
 * that it happens in. So does a crashed panel, which the app reports as one. A test that provokes such an error takes it
 * out of the fixture `uncaught`, and asserts on it.
 */
export const test = base.extend({
  uncaught: [
    async ({ browser }, use) => {
      const errors = [];
      const watch = (context) =>
        context.on('weberror', (event) => errors.push(event.error().stack || String(event.error())));
      browser.contexts().forEach(watch);
      browser.on('context', watch);
      await use(errors);
      browser.off('context', watch);
      expect(errors, 'uncaught errors and crashed panels').toEqual([]);
    },
    { auto: true },
  ],
});
