import type { RdfDocument } from '../../document/document.ts';
import { Keeper, type KeepState, type KeptHistory } from '../../storage/keeper.ts';
import { onShelfFailure } from '../../storage/shelf.ts';
import { workspace } from '../workspace.ts';

export interface StorageState {
  readonly document?: { readonly id: string; readonly state: KeepState };
  /** Why a setting or the library could not be stored. */
  readonly shelfFailure?: string;
  /** The name of the document that this tab has just given up to another. */
  readonly handedOver?: string;
}

/** Set for a document that comes with a history, before it enters the workspace. */
export const baselines = new WeakMap<RdfDocument, KeptHistory>();

/** Carries the id of a document that another tab wants to edit. */
const handovers = new BroadcastChannel('quadrille.handover');

let keeper: Keeper | undefined;
let shelfFailure: string | undefined;
let listener: ((state: StorageState) => unknown) | undefined;

function announce(handedOver?: string): unknown {
  return listener?.({ document: keeper && { id: keeper.document.id, state: keeper.state }, shelfFailure, handedOver });
}

async function handOver(id: unknown): Promise<void> {
  const asked = keeper;
  if (!asked || asked.document.id !== id) return;
  await asked.flush();
  // Edits that could not be stored exist in this tab alone, so it holds on to them.
  if (asked !== keeper || asked.state.kind !== 'kept') return;
  await workspace.setDocument(undefined);
  await announce(asked.document.name);
}

/** From now on, keeps every document that enters the workspace. */
export function startKeeping(): void {
  workspace.onDocument((document) => {
    const opened = new Keeper(document, () => announce(), baselines.get(document));
    baselines.delete(document);
    keeper = opened;
    return () => {
      keeper = undefined;
      void opened.close();
    };
  });
  workspace.whenKept = async () => keeper?.whenKept();
  handovers.onmessage = ({ data }) => void handOver(data);
  onShelfFailure((reason) => {
    if (reason === shelfFailure) return;
    shelfFailure = reason;
    announce();
  });
}

export function watchStorage(watcher: (state: StorageState) => unknown): void {
  listener = watcher;
  announce();
}

export async function retryKeeping(): Promise<void> {
  await keeper?.flush();
}

export function askForHandover(id: string): void {
  handovers.postMessage(id);
}
