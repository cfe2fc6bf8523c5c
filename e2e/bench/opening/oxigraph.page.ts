import init, { Store } from 'oxigraph/web.js';
import { timed } from '../measure.ts';

/** Its quickest way of loading that still checks the text, which is in memory already. */
export async function load(url, format) {
  await init();
  const text = await (await fetch(url)).text();
  const store = new Store();
  const ms = await timed(() => store.load(text, { format, no_transaction: true }));
  return { ms, size: store.size };
}
