// `npm run bench [suite] [words for the suite]` runs each e2e/bench/<suite>/suite.ts and prints Markdown.
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { mkdtemp, rm } from 'node:fs/promises';
import { createServer } from 'node:http';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import sirv from 'sirv';
import { build } from 'vite';
import { hasCorpora } from '../../src/rdf/testing/corpora.ts';
import { schemaOrgTermsPlugin } from '../../src/site/data/schema-org-terms.ts';
import { vocabularyNamesPlugin } from '../../src/site/data/vocabulary-names.ts';
import { unpackCorpus } from './corpus.ts';
import { report } from './report.ts';
import { openTab } from './tab.ts';

const here = import.meta.dirname;
const suites = readdirSync(here).filter((name) => existsSync(join(here, name, 'suite.ts')));
const [chosen, ...words] = process.argv.slice(2);

if (!hasCorpora)
  console.log(
    'QUADRILLE_CORPORA is not set, so "Tate" and "DBpedia music" below are generated data of the same shape.',
  );
if (chosen && !suites.includes(chosen)) {
  console.error(`There is no suite "${chosen}". Choose from: ${suites.join(', ')}.`);
  process.exit(2);
}

const site = await mkdtemp(join(tmpdir(), 'quadrille-bench-'));
const serve = sirv(site, { dev: true });
const server = createServer((request, response) => {
  if (request.url.startsWith('/bench/')) {
    // Isolation gives the clock steps of 5 µs in place of 100 µs.
    response.setHeader('Cross-Origin-Opener-Policy', 'same-origin');
    response.setHeader('Cross-Origin-Embedder-Policy', 'require-corp');
  }
  serve(request, response);
});

try {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const origin = `http://127.0.0.1:${server.address().port}`;
  await build({
    configFile: false,
    root: here,
    base: './',
    logLevel: 'error',
    define: { global: 'globalThis' },
    plugins: [schemaOrgTermsPlugin(), vocabularyNamesPlugin()],
    worker: { format: 'es', plugins: () => [schemaOrgTermsPlugin(), vocabularyNamesPlugin()] },
    build: { outDir: join(site, 'bench'), target: 'es2023', minify: false, reportCompressedSize: false },
  });

  let appBuild = null;
  const corpora = new Map();
  const bench = {
    ...report,
    words,

    /** `large/<name>.nt.gz` unpacked, or every nth subject of it. */
    async corpus(name, nth = 1) {
      const key = `${name} ${nth}`;
      if (!corpora.has(key)) corpora.set(key, await unpackCorpus(join(site, 'corpora'), name, nth));
      return { url: `${origin}/corpora/${corpora.get(key)}`, path: join(site, 'corpora', corpora.get(key)) };
    },

    /** A fresh browser with one `*.page.ts` module loaded; `call` runs one of its exports. */
    async open(module) {
      const tab = await openTab(`${origin}/bench/`);
      await tab.page.evaluate(async (path) => {
        globalThis.contestant = await globalThis.benchModules[`./${path}`]();
      }, module);
      const call = (name, ...args) =>
        tab.page.evaluate(([name, args]) => globalThis.contestant[name](...args), [name, args]);
      return { ...tab, call };
    },

    /** A fresh browser on the production build. */
    async openApp() {
      appBuild ??= build({ logLevel: 'error', build: { outDir: join(site, 'app') } });
      await appBuild;
      return openTab(`${origin}/app/`);
    },
  };

  console.log(`${cpus().length} cores of ${cpus()[0].model}`);
  for (const name of chosen ? [chosen] : suites) await (await import(`./${name}/suite.ts`)).run(bench);
} finally {
  server.close();
  await rm(site, { recursive: true, force: true });
}
