import { loadDocument } from '../../../src/document/load.ts';
import { runQuery } from '../../../src/sparql/run.ts';
import { timeQuery } from './time-query.ts';

let document = null;

export async function open(url) {
  ({ document } = await loadDocument({ bytes: await (await fetch(url)).blob(), name: 'tate.nt', base: url }));
}

export const time = timeQuery(async (text) => {
  const { table, preview, profile } = await runQuery(document, text, { unionDefaultGraph: true, network: {} });
  if (profile.incomplete) throw new Error(profile.incomplete);
  return table?.size ?? preview.change.added.length;
});
