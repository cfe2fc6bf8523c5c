import { connectionAt } from '../../net/connection-store.ts';
import { fetchGraph } from '../../net/download.ts';
import { select } from '../../stores/protocol/sparql-client.ts';
import type { SolutionRow } from '../../stores/protocol/sparql-results.ts';
import { MAX_SERVICE_ROWS } from '../limits.ts';
import type { Network } from '../network.ts';
import { Endpoint } from './endpoint.ts';
import { completeSelect } from './whole-select.ts';

/** SERVICE and LOAD through the fetch layer, with the credentials of a saved connection at that address. */
export const webNetwork: Network = {
  async select(address, query, signal) {
    const endpoint = new Endpoint(await connectionAt(address), { signal });
    const reply = await select(endpoint.connection, query, { signal });
    const pages: (readonly SolutionRow[])[] = [];
    const { incomplete, doubt } = await completeSelect(endpoint, query, reply, {
      maxRows: MAX_SERVICE_ROWS,
      add: (rows) => void pages.push(rows),
    });
    signal.throwIfAborted();
    const paged = pages.flat();
    return { rows: paged.length > reply.rows.length ? paged : reply.rows, incomplete: incomplete ?? doubt };
  },
  load: async (url, signal) => (await fetchGraph(url, { signal, connection: await connectionAt(url) })).quads,
};
