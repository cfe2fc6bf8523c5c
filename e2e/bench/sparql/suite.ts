import { QUERIES } from './queries.ts';

/** Bare Comunica runs only these first queries. It is far too slow on some of the others. */
const PLAIN_SHAPES = 8;

const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

async function contest(bench, engine, url) {
  const tab = await bench.open(`sparql/${engine}.page.ts`);
  try {
    await tab.call('open', url);
    const results = [];
    for (const { text, update } of engine === 'comunica' ? QUERIES.slice(0, PLAIN_SHAPES) : QUERIES)
      results.push(await tab.call('time', text, update));
    return results;
  } finally {
    await tab.close();
  }
}

/** The word "oxigraph" leaves out bare Comunica, which takes most of the time. */
export async function run(bench) {
  const { url } = await bench.corpus('tate');
  const ours = await contest(bench, 'quadrille', url);
  const peers = [['Oxigraph', await contest(bench, 'oxigraph', url)]];
  if (!bench.words.includes('oxigraph')) peers.push(['bare Comunica', await contest(bench, 'comunica', url)]);

  for (const [peer, theirs] of peers) {
    const isOxigraph = peer === 'Oxigraph';
    bench.heading(`SPARQL on Tate, beside ${peer}`);
    QUERIES.forEach(({ name }, at) => {
      if (!theirs[at]) return;
      const { rows, ms } = ours[at];
      if (rows === 0 || rows !== theirs[at].rows)
        throw new Error(`${name}: we give ${rows} rows, ${peer} ${theirs[at].rows}.`);
      const atMost = isOxigraph ? 3 : 1;
      bench.row(`${name}, ${rows.toLocaleString('en-US')} rows`, ms, { peer: [peer, theirs[at].ms], atMost });
    });
    const [mean, peerMean] = [ours.slice(0, theirs.length), theirs].map((results) =>
      geometricMean(results.map(({ ms }) => ms)),
    );
    bench.row('Geometric mean', mean, { peer: [peer, peerMean], atMost: isOxigraph ? 1 : undefined });
  }
}
