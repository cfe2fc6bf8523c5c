import { parseArgs } from 'node:util';
import { describeError, Problem } from '../task/problem.ts';
import { COMMANDS } from './commands/commands.ts';

/** Stored documents belong to the page's origin, so this must never change. */
const DEFAULT_PORT = 7823;

const commandLines = Object.entries(COMMANDS).map(([name, { summary }]) => `  ${name.padEnd(8)} ${summary}`);

export const HELP = `Usage: quadrille [options] [file]
       quadrille COMMAND ARGUMENT…

Serves the Quadrille RDF editor on 127.0.0.1 and opens it in your browser.
With a file, opens that file, and Save writes it back.

Commands, which need no browser (see quadrille COMMAND --help):
${commandLines.join('\n')}

Options:
  --allow-host HOST[:PORT]  Let the relay reach this loopback or private host (repeatable)
  --no-relay                Do not relay requests to hosts that lack CORS
  -h, --help                Show this help
  -v, --version             Show the version

Environment:
  PORT     The port (default ${DEFAULT_PORT}; 0 picks a free one). The browser keeps documents per port.
  BROWSER  The program that opens the page, or "none"`;

export interface Options {
  readonly action: 'serve' | 'help' | 'version';
  readonly port: number;
  readonly file?: string;
  readonly relay: boolean;
  /** Each as a URL spells it: a host name, with a port if one was given. */
  readonly allowedHosts: readonly string[];
  readonly browser?: string;
}

const hint = 'See quadrille --help.';

function parsePort(text: string | undefined): number {
  if (!text?.trim()) return DEFAULT_PORT;
  if (!/^\d+$/.test(text.trim()) || Number(text) > 65535) {
    throw new Problem(`PORT is “${text}”, which is not a number from 0 to 65535.`, { hint });
  }
  return Number(text);
}

function parseHost(text: string): string {
  const [, name, port] = /^(\[[^\]]+\]|[^:/@?#\s*]+)(?::(\d+))?$/.exec(text) ?? [];
  if (!name || !URL.canParse(`http://${text}`)) {
    throw new Problem(`--allow-host takes a host name or address, with or without a port, not “${text}”.`, { hint });
  }
  return new URL(`http://${name}`).hostname + (port ? `:${Number(port)}` : '');
}

function parseFlags(args: string[]) {
  try {
    return parseArgs({
      args,
      allowPositionals: true,
      options: {
        'allow-host': { type: 'string', multiple: true },
        'no-relay': { type: 'boolean' },
        help: { type: 'boolean', short: 'h' },
        version: { type: 'boolean', short: 'v' },
      },
    });
  } catch (cause) {
    throw new Problem(`${describeError(cause).split('. ')[0]}.`, { hint }, { cause });
  }
}

/** A command's name with nothing but the launcher's own flags is a file to open, as any other single argument is. */
export function isCommandLine(args: string[], commands = COMMANDS): boolean {
  if (!Object.hasOwn(commands, args[0])) return false;
  try {
    const { values, positionals } = parseFlags(args);
    return positionals.length > 1 || values.help === true;
  } catch {
    // The flag is not the launcher's, so it is for the command to judge.
    return true;
  }
}

export function parseOptions(args: string[], environment: NodeJS.ProcessEnv): Options {
  const { values, positionals } = parseFlags(args);
  if (positionals.length > 1) throw new Problem(`Give one file, not ${positionals.length}.`, { hint });
  const action = values.help ? 'help' : values.version ? 'version' : 'serve';
  return {
    action,
    port: action === 'serve' ? parsePort(environment.PORT) : DEFAULT_PORT,
    file: positionals[0],
    relay: !values['no-relay'],
    allowedHosts: (values['allow-host'] ?? []).map(parseHost),
    browser: environment.BROWSER || undefined,
  };
}
