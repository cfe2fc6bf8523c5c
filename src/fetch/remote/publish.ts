import type { Graph } from '../../document/graph.ts';
import { describeError, isCancellation, Problem } from '../../task/problem.ts';
import { z } from '../../task/schema.ts';
import { sleep } from '../../task/sleep.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import type { Connection } from '../connection.ts';
import { readJson } from '../http.ts';
import { fault, statusOf } from '../http-faults.ts';
import { entityDocument, entityIds, INDEX_DEFINITION } from './entity-documents.ts';
import { callCluster, errorText, indexPath } from './opensearch-client.ts';

const BATCH_ITEMS = 1000;
const BATCH_CHARACTERS = 3_000_000;
const LONGEST_ID_BYTES = 512;
/** The pauses before sending again the items that a busy cluster turned away. */
const BACK_OFF_MS = [500, 2000, 6000];

export interface PublishTarget {
  readonly connection: Connection;
  readonly index: string;
  /** Most wanted first. They decide which label comes first. */
  readonly languages: readonly string[];
}

export interface PublishReport {
  readonly total: number;
  readonly published: number;
  readonly failures: readonly { readonly iri: string; readonly reason: string }[];
  readonly createdIndex: boolean;
  /** Why it ended before every entity was sent, if it did. */
  readonly stopped?: string;
}

interface Item {
  readonly iri: string;
  readonly lines: string;
}

const bulkReply = z.object({
  items: z.array(z.object({ index: z.object({ status: z.number(), error: z.unknown().optional() }) })),
});

/** The IRI, so that publishing again replaces the entity. One too long for an id would fail its whole batch. */
async function idFor(iri: string): Promise<string> {
  const bytes = new TextEncoder().encode(iri);
  if (bytes.length <= LONGEST_ID_BYTES) return iri;
  if (!crypto.subtle) {
    const message = `An IRI of over ${LONGEST_ID_BYTES} bytes needs a digest, which browsers do not make on a plain-http host.`;
    throw new Problem(message, { hint: `Shorten ${iri.slice(0, 80)}…, or open Quadrille over https.` });
  }
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, '0')).join('');
}

/** Resolves to whether it had to be created. */
async function ensureIndex(connection: Connection, path: string, signal?: AbortSignal): Promise<boolean> {
  try {
    await callCluster(connection, `${path}/_count`, { signal });
    return false;
  } catch (error) {
    if (statusOf(error) !== 404) throw error;
    await callCluster(connection, path, { method: 'PUT', body: JSON.stringify(INDEX_DEFINITION), signal });
    return true;
  }
}

async function* batchesOf(graph: Graph, ids: readonly number[], languages: readonly string[]): AsyncGenerator<Item[]> {
  const slicer = new Slicer();
  let batch: Item[] = [];
  let characters = 0;
  for (const id of ids) {
    const document = entityDocument(graph, graph.terms.term(id), languages);
    const lines = `${JSON.stringify({ index: { _id: await idFor(document.iri) } })}\n${JSON.stringify(document)}\n`;
    batch.push({ iri: document.iri, lines });
    characters += lines.length;
    if (batch.length === BATCH_ITEMS || characters >= BATCH_CHARACTERS) {
      yield batch;
      [batch, characters] = [[], 0];
    }
    if (slicer.due) await slicer.pause();
  }
  if (batch.length > 0) yield batch;
}

/** Sends each resource that has an IRI as one document. Once any are in the index, a failure goes into the report. */
export async function publishEntities(
  graph: Graph,
  { connection, index, languages }: PublishTarget,
  { signal, onProgress }: TaskOptions = {},
): Promise<PublishReport> {
  if (/[A-Z*,]/.test(index)) {
    throw new Problem(`“${index}” cannot be published to.`, { hint: 'Give the name of one index, in lower case.' });
  }
  const path = indexPath(index);
  const ids = entityIds(graph);
  if (ids.length === 0) {
    throw new Problem('The document has no subject with an IRI.', { hint: 'Add some triples, then publish.' });
  }
  const createdIndex = await ensureIndex(connection, path, signal);
  const failures: { iri: string; reason: string }[] = [];
  let published = 0;
  const report = (stopped?: string): PublishReport => ({
    total: ids.length,
    published,
    failures,
    createdIndex,
    stopped,
  });

  async function send(batch: readonly Item[], attempt: number): Promise<void> {
    const body = batch.map(({ lines }) => lines).join('');
    const { items } = await readJson(await callCluster(connection, `${path}/_bulk`, { body, signal }), bulkReply);
    if (items.length !== batch.length) {
      throw fault('cut-off', `The cluster reported on ${items.length} of ${batch.length} items.`, 'Publish again.');
    }
    const turnedAway: Item[] = [];
    items.forEach(({ index: { status, error } }, at) => {
      if (status < 300) published++;
      else if (status === 429 && attempt < BACK_OFF_MS.length) turnedAway.push(batch[at]);
      else failures.push({ iri: batch[at].iri, reason: errorText(error ?? `status ${status}`) });
    });
    if (turnedAway.length === 0) return;
    await sleep(BACK_OFF_MS[attempt], signal);
    await send(turnedAway, attempt + 1);
  }

  try {
    onProgress?.({ label: `Publishing to ${index}`, done: 0, total: ids.length });
    for await (const batch of batchesOf(graph, ids, languages)) {
      await send(batch, 0);
      onProgress?.({ label: `Publishing to ${index}`, done: published + failures.length, total: ids.length });
    }
  } catch (error) {
    if (published + failures.length === 0) throw error;
    return report(
      isCancellation(error) ? 'You stopped it. The last batch may have arrived all the same.' : describeError(error),
    );
  }
  // Without this they become searchable a moment later, so its failure is no reason to withhold the report.
  await Promise.allSettled([callCluster(connection, `${path}/_refresh`, { method: 'POST', signal })]);
  return report();
}
