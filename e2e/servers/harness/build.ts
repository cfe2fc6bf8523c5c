import { execFileSync } from 'node:child_process';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

const INPUTS = ['src', 'presets', 'public', 'index.html', 'vite.config.ts', 'package-lock.json'];

function lastChange(path) {
  const status = statSync(path, { throwIfNoEntry: false });
  if (!status?.isDirectory()) return status?.mtimeMs ?? 0;
  return Math.max(status.mtimeMs, ...readdirSync(path).map((name) => lastChange(join(path, name))));
}

/** Builds the app unless `dist` is newer than all that it is made from. */
export function buildIfNeeded(root) {
  const built = lastChange(join(root, 'dist', 'index.html'));
  if (INPUTS.every((input) => lastChange(join(root, input)) < built)) return;
  execFileSync('npm', ['run', 'build'], { cwd: root, stdio: 'inherit' });
}
