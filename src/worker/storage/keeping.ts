import type { KeepState } from '../../storage/keeper.ts';
import { onShelfFailure } from '../../storage/shelf.ts';
import type { Caller, Tab } from '../tab.ts';

export interface StorageState {
  readonly document?: { readonly id: string; readonly state: KeepState };
  /** Why a setting or the library could not be stored. */
  readonly shelfFailure?: string;
  /** The name of the document that this tab has just given up to another. */
  readonly handedOver?: string;
}

interface Keeping {
  /** Carries the id of a document that another tab wants to edit. */
  handovers?: BroadcastChannel;
  shelfFailure?: string;
  listener?: (state: StorageState) => unknown;
}

const keeping = (): Keeping => ({});

function announce(tab: Tab, handedOver?: string): unknown {
  const { listener, shelfFailure } = tab.state(keeping);
  const keeper = tab.workspace?.keeper;
  return listener?.({ document: keeper && { id: keeper.document.id, state: keeper.state }, shelfFailure, handedOver });
}

async function handOver(tab: Tab, id: unknown): Promise<void> {
  const asked = tab.workspace;
  if (!asked || asked.document.id !== id) return;
  await asked.keeper.flush();
  // Edits that could not be stored exist in this tab alone, so it holds on to them.
  if (asked.signal.aborted || asked.keeper.state.kind !== 'kept') return;
  await tab.setDocument(undefined);
  await announce(tab, asked.document.name);
}

/** From now on, tells the page how storage fares, and gives the document up to a tab that asks for it. */
export function startKeeping(tab: Tab): void {
  const state = tab.state(keeping);
  tab.onKeepState = () => announce(tab);
  state.handovers = new BroadcastChannel('quadrille.handover');
  state.handovers.onmessage = ({ data }) => void handOver(tab, data);
  onShelfFailure((reason) => {
    if (reason === state.shelfFailure) return;
    state.shelfFailure = reason;
    announce(tab);
  });
}

export function watchStorage({ tab }: Caller, listener: (state: StorageState) => unknown): void {
  tab.state(keeping).listener = listener;
  announce(tab);
}

export async function retryKeeping({ tab }: Caller): Promise<void> {
  await tab.workspace?.keeper.flush();
}

export function askForHandover(tab: Tab, id: string): void {
  tab.state(keeping).handovers?.postMessage(id);
}
