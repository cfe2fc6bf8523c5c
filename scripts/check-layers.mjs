// The layer rule: a folder imports only from itself and from folders on the lines above its own.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const LAYERS = `
  task
  text
  rdf
  formats
  profile
  document
  compare
  save
  resources
  search
  storage
  net
  stores
  fetch
  sparql
  checks
  sheets
  worker
  ui/state
  ui/kit
  ui/terms ui/profile-parts ui/profile-intake
  ui/preview
  ui/fetch ui/operations ui/compare
  ui/table ui/save
  ui/source ui/storage
  ui/export ui/stores
  ui/sheets
  ui/open
  ui/install
  ui/navigator ui/resource ui/search ui/sparql ui/changes ui/problems ui/profile ui/queries
  ui/shell
  ui
  cli
  site`;

const rank = new Map(LAYERS.split('\n').flatMap((line, at) => line.split(' ').map((folder) => [folder, at])));
const layerOf = (path) => /^(ui\/[^/]+(?=\/)|[^/]+)/.exec(path)[1];

function* faultsIn(path) {
  const layer = layerOf(path);
  if (!rank.has(layer)) yield `${layer} is not a layer`;
  const text = readFileSync(`src/${path}`, 'utf8');
  for (const [, name] of text.matchAll(/(?:from |import |import\(|new URL\(\s*)'([^']+)'/g)) {
    if (/^(react|zustand)\b/.test(name) && !layer.startsWith('ui')) yield `${name} belongs in ui/`;
    if (!/^\..*\.(tsx?|css)$/.test(name)) continue;
    const other = layerOf(posix.join(posix.dirname(path), name));
    if (other !== layer && !(rank.get(other) < rank.get(layer))) yield `${layer} may not import ${other} (${name})`;
  }
}

const paths = readdirSync('src', { recursive: true }).map((path) => path.replaceAll('\\', '/'));
for (const path of paths.filter((name) => /\.tsx?$/.test(name))) {
  for (const fault of faultsIn(path)) {
    console.error(`src/${path}: ${fault}`);
    process.exitCode = 1;
  }
}
