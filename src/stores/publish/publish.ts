import type { Graph } from '../../document/graph.ts';
import type { Connection } from '../../net/connection.ts';
import { readJson } from '../../net/http.ts';
import { fault, statusOf } from '../../net/http-faults.ts';
import { sleep } from '../../net/sleep.ts';
import { describeError, hasCode, isCancellation, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { z } from '../../text/schema.ts';
import { callCluster, errorText, oneIndexPath } from '../protocol/opensearch-client.ts';
import { entityDocument, entityIds, INDEX_DEFINITION, PUBLISHER_FIELD, PUBLISHER_MAPPING } from './entity-documents.ts';
import { findLeftovers, type Publication } from './publish-leftovers.ts';

const BATCH_ITEMS = 1000;
const BATCH_CHARACTERS = 3_000_000;
const LONGEST_ID_BYTES = 512;
/** The pauses before sending again the items that a busy cluster turned away. */
const BACK_OFF_MS = [500, 2000, 6000];

export interface PublishTarget extends Publication {
  /** Most wanted first. They decide which label comes first. */
  readonly languages: readonly string[];
  /** The IRIs of the leftovers that the user has seen and wants removed. */
  readonly toRemove: readonly string[];
}

export interface PublishReport {
  readonly total: number;
  readonly published: number;
  readonly removed: number;
  readonly failures: readonly { readonly iri: string; readonly reason: string }[];
  readonly createdIndex: boolean;
  /** Why the entities carry no mark of their document, if they do not. */
  readonly unmarked?: string;
  /** Why it ended before every entity was sent, if it did. */
  readonly stopped?: string;
}

interface Item {
  readonly iri: string;
  readonly lines: string;
}

const itemResult = z.object({ status: z.number(), error: z.unknown().optional() });
const bulkReply = z.object({
  items: z.array(z.union([z.object({ index: itemResult }), z.object({ delete: itemResult })])),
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

/** Creates the index, or else makes sure that it has the publisher's field, which an index may well refuse. */
async function prepareIndex(
  connection: Connection,
  path: string,
  signal?: AbortSignal,
): Promise<Pick<PublishReport, 'createdIndex' | 'unmarked'>> {
  const put = (to: string, body: object): Promise<unknown> =>
    callCluster(connection, to, { method: 'PUT', body: JSON.stringify(body), signal });
  try {
    await callCluster(connection, `${path}/_count`, { signal });
  } catch (error) {
    if (statusOf(error) !== 404) throw error;
    await put(path, INDEX_DEFINITION);
    return { createdIndex: true };
  }
  try {
    await put(`${path}/_mapping`, { properties: PUBLISHER_MAPPING });
    return { createdIndex: false };
  } catch (error) {
    // A cluster that allows no PUT from a page fails the preflight, and may still take the entities.
    if (!hasCode(error, 'http-400', 'http-403', 'http-405', 'cors')) throw error;
    return { createdIndex: false, unmarked: error.message };
  }
}

async function* batchesOf<T>(all: readonly T[], toItem: (one: T) => Item | Promise<Item>): AsyncGenerator<Item[]> {
  const slicer = new Slicer();
  let batch: Item[] = [];
  let characters = 0;
  for (const one of all) {
    const item = await toItem(one);
    batch.push(item);
    characters += item.lines.length;
    if (batch.length === BATCH_ITEMS || characters >= BATCH_CHARACTERS) {
      yield batch;
      [batch, characters] = [[], 0];
    }
    if (slicer.due) await slicer.pause();
  }
  if (batch.length > 0) yield batch;
}

const itemOf = (iri: string, ...lines: readonly object[]): Item => ({
  iri,
  lines: lines.map((line) => `${JSON.stringify(line)}\n`).join(''),
});

/**
 * Sends each resource that has an IRI as one document, and then removes the leftovers that the user has agreed to. Once
 * the index has changed, a failure goes into the report.
 */
export async function publishEntities(
  graph: Graph,
  target: PublishTarget,
  { signal, onProgress }: TaskOptions = {},
): Promise<PublishReport> {
  const { connection, index, languages, publisher, toRemove } = target;
  const path = oneIndexPath(index);
  const ids = entityIds(graph);
  if (ids.length + toRemove.length === 0) {
    throw new Problem('The document has no subject with an IRI.', { hint: 'Add some triples, then publish.' });
  }
  const prepared = await prepareIndex(connection, path, signal);
  const mark = prepared.unmarked ? {} : { [PUBLISHER_FIELD]: publisher };
  const failures: { iri: string; reason: string }[] = [];
  const counts = { published: 0, removed: 0 };
  const report = (stopped?: string): PublishReport => ({
    total: ids.length,
    ...counts,
    failures,
    ...prepared,
    stopped,
  });

  async function send(batch: readonly Item[], outcome: keyof typeof counts, attempt: number): Promise<void> {
    const body = batch.map(({ lines }) => lines).join('');
    const { items } = await readJson(await callCluster(connection, `${path}/_bulk`, { body, signal }), bulkReply);
    if (items.length !== batch.length) {
      throw fault('cut-off', `The cluster reported on ${items.length} of ${batch.length} items.`, 'Publish again.');
    }
    const turnedAway: Item[] = [];
    items.forEach((item, at) => {
      const { status, error } = 'index' in item ? item.index : item.delete;
      if (status < 300) counts[outcome]++;
      else if (status === 429 && attempt < BACK_OFF_MS.length) turnedAway.push(batch[at]);
      else failures.push({ iri: batch[at].iri, reason: errorText(error ?? `status ${status}`) });
    });
    if (turnedAway.length === 0) return;
    await sleep(BACK_OFF_MS[attempt], signal);
    await send(turnedAway, outcome, attempt + 1);
  }

  async function sendAll(batches: AsyncGenerator<Item[]>, outcome: keyof typeof counts, total: number): Promise<void> {
    const label = outcome === 'published' ? `Publishing to ${index}` : `Removing from ${index}`;
    let done = 0;
    onProgress?.({ label, done, total });
    for await (const batch of batches) {
      await send(batch, outcome, 0);
      done += batch.length;
      onProgress?.({ label, done, total });
    }
  }

  async function entityItem(id: number): Promise<Item> {
    const document = entityDocument(graph, graph.terms.term(id), languages);
    return itemOf(document.iri, { index: { _id: await idFor(document.iri) } }, { ...document, ...mark });
  }

  try {
    await sendAll(batchesOf(ids, entityItem), 'published', ids.length);
    if (toRemove.length > 0) {
      // They are looked up again, because another document may have published one since the user was asked.
      const agreed = new Set(toRemove);
      const found = (await findLeftovers(graph, target, { signal, onProgress })).filter(({ iri }) => agreed.has(iri));
      const batches = batchesOf(found, ({ iri, deletion }) => itemOf(iri, deletion));
      await sendAll(batches, 'removed', found.length);
    }
  } catch (error) {
    if (counts.published + counts.removed + failures.length === 0) throw error;
    return report(
      isCancellation(error) ? 'You stopped it. The last batch may have arrived all the same.' : describeError(error),
    );
  }
  // Without this they become searchable a moment later, so its failure is no reason to withhold the report.
  await Promise.allSettled([callCluster(connection, `${path}/_refresh`, { method: 'POST', signal })]);
  return report();
}
