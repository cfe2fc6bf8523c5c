import { spawnSync } from 'node:child_process';

export const root = new URL('..', import.meta.url);

/** Exits if the command fails. Its output goes to stderr, because scripts read what `npm pack` prints. */
export function run(title, command) {
  console.error(title);
  const { status } = spawnSync(command, { cwd: root, stdio: ['ignore', 2, 2], shell: true });
  if (status !== 0) process.exit(status ?? 1);
}
