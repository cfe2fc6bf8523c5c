import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { COMMANDS, runCommand } from '../commands/commands.ts';

/** Runs a command in a new folder that holds those files, by name. The folder lasts until the test ends. */
export async function runInFolder(args, files = {}, commands = COMMANDS) {
  const folder = mkdtempSync(join(tmpdir(), 'quadrille-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries<string | Uint8Array>(files)) writeFileSync(join(folder, name), content);
  const printed = { out: '', err: '' };
  const write = (text) => {
    printed.out += text;
  };
  const tell = (message) => {
    printed.err += `${message}\n`;
  };
  const code = await runCommand(args, { folder, write, tell }, commands);
  return { code, folder, ...printed };
}
