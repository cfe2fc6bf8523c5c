// Lets `npm start` and `npm test` work in a fresh clone. Plain JavaScript, because nothing is installed yet.
import { existsSync, readFileSync } from 'node:fs';
import { root, run } from './run.mjs';

const packagesIn = (path) => JSON.parse(readFileSync(new URL(path, root), 'utf8')).packages;

function isInstalled() {
  const record = 'node_modules/.package-lock.json';
  if (!existsSync(new URL(record, root))) return false;
  const installed = packagesIn(record);
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, wanted]) => path === '' || wanted.optional || installed[path]?.version === wanted.version,
  );
}

if (!isInstalled()) {
  // `npm install --global` and `npm pack --dry-run` hand their flags down to this, their `prepare` script.
  const own = '--global=false --location=project --dry-run=false --prefix .';
  run('Installing dependencies…', `npm ci --include=dev --ignore-scripts --no-audit --no-fund ${own}`);
}
