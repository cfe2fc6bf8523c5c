import { spawn } from 'node:child_process';
import { once } from 'node:events';

export const FROM_SOURCE = [process.execPath, '--import', 'tsx', 'src/cli/main.ts'];

/** Runs a launcher until it has printed its addresses. `address` is the one that it would open. */
export async function startLauncher([command, ...args], { env, cwd } = {}) {
  // A group of its own, so that stopping `npm start` stops the server under it too.
  const child = spawn(command, args, {
    cwd,
    detached: true,
    env: { ...process.env, PORT: '0', BROWSER: 'none', ...env },
  });
  const closed = once(child, 'close');
  let output = '';
  await new Promise((resolve, reject) => {
    const hear = (chunk) => {
      output += chunk;
      if (output.includes('Press Ctrl+C')) resolve();
    };
    child.stdout.on('data', hear);
    child.stderr.on('data', hear);
    closed.then(() => reject(new Error(`The launcher ended early:\n${output}`)), reject);
  });
  const address = output.match(/http:\/\/127\.0\.0\.1:\S+/g).at(-1);
  const stop = async () => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid);
    await closed;
  };
  return { address, port: new URL(address).port, output: () => output, stop };
}
