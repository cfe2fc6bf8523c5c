import init, { Store } from 'oxigraph/web.js';
import { timeQuery } from './time-query.ts';

let store = null;

export async function open(url) {
  await init();
  store = new Store();
  store.load(await (await fetch(url)).text(), { format: 'application/n-triples', no_transaction: true });
}

export function time(text, update) {
  if (!update) return timeQuery(() => store.query(text).length)(text);
  const rows = store.query(update.matches).length;
  let turn = 0;
  return timeQuery(() => {
    store.update(turn++ % 2 === 0 ? text : update.back);
    return rows;
  })(text);
}
