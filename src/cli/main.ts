#!/usr/bin/env node
import { spawn } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeError, Problem } from '../task/problem.ts';
import { COMMANDS, runCommand } from './commands/commands.ts';
import { HELP, isCommandLine, type Options, parseOptions } from './options.ts';
import { packageRoot } from './package-root.ts';
import { findFile } from './served-file.ts';
import { startServer } from './server.ts';

function opener(browser: string | undefined): string[] {
  if (browser) return [browser];
  if (process.platform === 'darwin') return ['open'];
  // Unlike `start`, this needs no shell, which would take the address's & for its own.
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler'];
  return [process.env.WSL_DISTRO_NAME ? 'wslview' : 'xdg-open'];
}

/** Calls `onFailure` if no browser could be started. */
function openBrowser(url: string, browser: string | undefined, onFailure: () => void): void {
  const [command, ...args] = opener(browser);
  spawn(command, [...args, url], { stdio: 'ignore', detached: true })
    .on('error', onFailure)
    .on('exit', (status) => status && onFailure())
    .unref();
}

/** `npm start -- file` runs in the package's folder, and records in INIT_CWD where the user was. */
function userFolder(): string {
  const { INIT_CWD, npm_lifecycle_event, npm_package_name } = process.env;
  return (npm_package_name === 'quadrille' && npm_lifecycle_event === 'start' && INIT_CWD) || process.cwd();
}

async function serve({ port, file: given, relay, allowedHosts, browser }: Options): Promise<void> {
  const site = join(packageRoot, 'dist');
  if (!existsSync(join(site, 'index.html')))
    throw new Problem(`${site} holds no built site.`, { hint: 'Run npm run build.' });
  const file = given === undefined ? undefined : await findFile(given, userFolder());
  const { url, token } = await startServer({ site, port, file, relay: relay ? { allowedHosts } : undefined });

  // A fragment is never sent to a server, and the page removes it from the address at once.
  const grants = [file && 'file', relay && 'relay'].filter(Boolean);
  const address = grants.length > 0 ? `${url}#${[`token=${token}`, ...grants].join('&')}` : url;
  if (file) {
    console.log(`Quadrille is editing ${file} at ${address}`);
  } else {
    console.log(`Quadrille is running at ${url}`);
    if (relay) console.log(`With the relay for hosts that lack CORS: ${address}`);
  }
  console.log('Press Ctrl+C to stop.');
  if (browser?.toLowerCase() !== 'none') {
    openBrowser(address, browser, () => console.log('No browser could be started. Open the address above yourself.'));
  }
}

async function launch(args: string[]): Promise<void> {
  try {
    const options = parseOptions(args, process.env);
    if (options.action === 'help') console.log(HELP);
    else if (options.action === 'serve') await serve(options);
    else console.log(JSON.parse(readFileSync(join(packageRoot, 'package.json'), 'utf8')).version);
  } catch (error) {
    console.error(`quadrille: ${describeError(error)}`);
    const isBareCommand = Object.hasOwn(COMMANDS, args[0]) && !existsSync(join(userFolder(), args[0]));
    if (isBareCommand) console.error(`For the command: quadrille ${args[0]} ${COMMANDS[args[0]].usage}`);
    process.exitCode = isBareCommand ? 2 : 1;
  }
}

async function command(args: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early, which is no fault.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  process.exitCode = await runCommand(args, {
    folder: userFolder(),
    write: (text) => process.stdout.write(text),
    tell: (message) => console.error(message),
  });
}

// Not awaited: a command's chunk may import from this one, and would wait for it for ever.
const args = process.argv.slice(2);
void (isCommandLine(args) ? command(args) : launch(args));
