import { create } from 'zustand';
import { persist } from 'zustand/middleware';
import { indentJson } from '../../profile/json-text.ts';
import type { ClusterRequest } from '../../profile/log/cluster-request.ts';
import type { ProfileValidation } from '../../profile/profile.ts';
import { describeError, isCancellation } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import { showPanel } from '../state/panels.ts';
import { addProfile, useProfiles } from './profile-store.ts';

export const useDraft = create<ClusterRequest & { readonly explain: boolean }>()(
  persist(
    (): ClusterRequest & { explain: boolean } => ({
      index: '',
      body: '{\n  "query": { "match_all": {} }\n}',
      explain: false,
    }),
    {
      name: 'quadrille.cluster-request',
      version: 1,
    },
  ),
);

interface RequestState {
  /** Present while a request is under way. */
  readonly controller?: AbortController;
  readonly validation?: ProfileValidation;
  readonly error?: string;
  readonly wasCancelled?: boolean;
}

export const useRequest = create<RequestState>(() => ({}));

// A verdict is about the request as it was.
useDraft.subscribe(() => useRequest.setState({ validation: undefined, wasCancelled: undefined }));

async function send(call: (request: ClusterRequest, signal: AbortSignal) => Promise<RequestState>): Promise<void> {
  if (useRequest.getState().controller) return;
  const controller = new AbortController();
  const { connection, index, body } = useDraft.getState();
  useRequest.setState({ controller }, true);
  useProfiles.setState({ error: undefined });
  const outcome = await call({ connection, index, body }, controller.signal).catch(
    (error): RequestState => (isCancellation(error) ? { wasCancelled: true } : { error: describeError(error) }),
  );
  useRequest.setState(outcome, true);
}

export function validateDraft(): Promise<void> {
  return send(async (request, signal) => ({ validation: (await worker.cluster.validate(request, signal)).validation }));
}

export function profileDraft(): Promise<void> {
  return send(async (request, signal) => {
    addProfile(await worker.cluster.profileSearch(request, useDraft.getState().explain, signal));
    return {};
  });
}

/** Opens a logged request in the editor. One from a pasted log goes to the cluster that is chosen there. */
export function editRequest({ connection, index, body }: ClusterRequest): void {
  useDraft.setState((draft) => ({
    connection: connection ?? draft.connection,
    index,
    body: body.includes('\n') ? body : indentJson(body),
  }));
  useProfiles.setState({ showsRequest: true });
  showPanel('Profile');
}
