import init, { Store } from 'oxigraph/web.js';
import { timeQuery } from './time-query.ts';

let store = null;

export async function open(url) {
  await init();
  store = new Store();
  store.load(await (await fetch(url)).text(), { format: 'application/n-triples', no_transaction: true });
}

export const time = timeQuery((text) => store.query(text).length);
