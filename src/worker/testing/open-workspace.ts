import 'fake-indexeddb/auto';
import { onTestFinished } from 'vitest';
import { answerFor } from '../api.ts';
import { openInTab } from '../open.ts';
import { Tab } from '../tab.ts';

/** A tab of the running test's own. What it has open is closed when the test ends. */
export function newTab() {
  const tab = new Tab();
  onTestFinished(() => tab.workspace?.close());
  return tab;
}

export const inputOfText = (text, name = 'test.ttl') => ({ bytes: new Blob([text]), name, base: `file:///${name}` });

/** The text as an open document, kept in a stand-in for IndexedDB. The name gives its format. */
export async function openWorkspace(text, name = 'test.ttl', tab = newTab()) {
  await openInTab(tab, inputOfText(text, name));
  return tab.workspace;
}

/** The calls as a page that shows this workspace makes them: `await pageOf(workspace).edit.add([…])`. */
export function pageOf({ tab, document }) {
  const answer = answerFor(tab);
  const byName = (member) => new Proxy({}, { get: (_, name) => member(name) });
  return byName((area) =>
    byName(
      (name) =>
        async (...args) =>
          answer(document.id, area, name, ...args),
    ),
  );
}
