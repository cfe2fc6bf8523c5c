import type { KeyboardEvent } from 'react';
import { worker } from '../../worker/client.ts';
import { reportError } from '../state/notices.ts';
import { showResource } from '../state/panels.ts';
import { chooseItem, currentView, setOpen, useNavigator } from './navigator-state.ts';
import { cursorItem, runAction, TREE_ACTIONS } from './tree-actions.tsx';

export const FIND_LABEL = 'Find in tree';

async function step(by: number, from = useNavigator.getState().cursor): Promise<void> {
  const item = await worker.navigator.itemNear(currentView(), from, by);
  if (item) chooseItem(item, true);
}

async function goIn(): Promise<void> {
  const item = await cursorItem();
  if (!item || item.isOpen) await step(1);
  else if (item.children > 0) setOpen(item.path, true);
}

async function goOut(): Promise<void> {
  const item = await cursorItem();
  if (item?.isOpen) setOpen(item.path, false);
  else if (item && item.path.length > 1) await step(0, item.path.slice(0, -1));
}

async function show(): Promise<void> {
  const item = await cursorItem();
  if (item) showResource(item.term.key);
}

/** Each key waits for the one before it, so that quick presses all count. */
let queue: Promise<unknown> = Promise.resolve();

export function onTreeKey(event: KeyboardEvent, pageSize: number): void {
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  const chord = `${event.shiftKey ? 'Shift+' : ''}${event.key.toUpperCase()}`;
  const action = TREE_ACTIONS.find(({ key }) => key === chord);
  const commands: Readonly<Record<string, () => unknown>> = {
    ArrowDown: () => step(1),
    ArrowUp: () => step(-1),
    PageDown: () => step(pageSize),
    PageUp: () => step(-pageSize),
    Home: () => step(-Infinity),
    End: () => step(Infinity),
    ArrowRight: goIn,
    ArrowLeft: goOut,
    Enter: show,
    '/': () => document.querySelector<HTMLElement>(`[aria-label="${FIND_LABEL}"]`)?.focus(),
  };
  const command = action ? () => runAction(action) : commands[event.key];
  if (!command) return;
  event.preventDefault();
  queue = queue.then(command).catch(reportError);
}
