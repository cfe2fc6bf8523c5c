import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';

const START_LIMIT_MS = 150_000;

async function answers(url) {
  try {
    return (await fetch(url, { signal: AbortSignal.timeout(5000) })).ok;
  } catch {
    // Not listening yet. The caller gives up in time, and shows the server's own output.
    return false;
  }
}

/**
 * Runs a server in a new temporary folder until `readyUrl` answers. `prepare(folder)` writes its files and gives its
 * command line. Resolves to the function that ends that one process and removes the folder.
 */
export async function startServerProcess({ name, needs, readyUrl, prepare }) {
  const folder = mkdtempSync(join(tmpdir(), `quadrille-${name.toLowerCase()}-`));
  const [command, ...args] = prepare(folder);
  const child = spawn(command, args, { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
  const cleanUp = () => {
    child.kill('SIGKILL');
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  };
  process.once('exit', cleanUp);

  let output = '';
  let failure = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      output = (output + chunk).slice(-4000);
    });
  }
  child.once('error', (error) => {
    failure = `could not be run (${error.message}). It needs ${needs}`;
  });
  child.once('exit', (code) => {
    failure ||= `ended with status ${code}`;
  });

  const stop = async () => {
    process.off('exit', cleanUp);
    if (!failure && child.kill('SIGKILL')) await once(child, 'exit');
    cleanUp();
  };

  const deadline = Date.now() + START_LIMIT_MS;
  while (!(await answers(readyUrl))) {
    if (failure || Date.now() > deadline) {
      const reason = failure || 'did not answer in time';
      await stop();
      throw new Error(`${name} ${reason}.\n${output}`);
    }
    await sleep(200);
  }
  return stop;
}

/** A request that sets up or inspects a server. Any failing status throws with the body. */
export async function request(url, init) {
  const response = await fetch(url, init);
  const text = await response.text();
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${text}`);
  return text;
}
