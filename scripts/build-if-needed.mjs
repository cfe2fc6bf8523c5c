// Builds unless the last build had the same inputs. Content decides, because git sets file times at will.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { root, run } from './run.mjs';

const INPUTS = [
  'src',
  'public',
  'presets',
  'docs',
  'index.html',
  'package-lock.json',
  'tsconfig.json',
  'vite.config.ts',
  'vite.launcher.config.ts',
];
const OUTPUTS = ['dist/sw.js', 'build/cli/main.js'];
const STAMP = '.cache/last-build';

process.chdir(fileURLToPath(root));

function filesIn(path) {
  if (!existsSync(path)) return [];
  if (!statSync(path).isDirectory()) return [path];
  return readdirSync(path)
    .sort()
    .flatMap((name) => filesIn(join(path, name)));
}

/** The outputs count too, so that a build made some other way is not taken for this one. */
function state() {
  const hash = createHash('sha256');
  for (const file of [...INPUTS, ...OUTPUTS].flatMap(filesIn)) hash.update(file).update(readFileSync(file));
  return hash.digest('hex');
}

if (!existsSync(STAMP) || readFileSync(STAMP, 'utf8') !== state()) {
  rmSync(STAMP, { force: true });
  run('Building Quadrille…', 'npm run --silent --global=false build');
  mkdirSync('.cache', { recursive: true });
  writeFileSync(STAMP, state());
}
