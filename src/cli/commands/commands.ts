import { describeError, hasCode } from '../../task/problem.ts';
import type { CommandIo, CommandRun } from './command.ts';

export interface CommandEntry {
  /** What follows the command's name. */
  readonly usage: string;
  readonly summary: string;
  /** More for `quadrille NAME --help`, such as the flags. */
  readonly details?: string;
  readonly load: () => Promise<{ readonly run: CommandRun }>;
}

/** Each is loaded only when it is run, so the launcher starts as fast with them as without. */
export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  // One entry a command, in the order of the help: `name: { usage, summary, load: () => import('./name.ts') }`.
  check: {
    usage: 'FILE… [--shapes FILE]… [--no-rules] [--settings FILE] [--format text|json|turtle]',
    summary: 'Prints the problems in RDF files, by the built-in rules and by SHACL shapes.',
    details: `--shapes FILE    SHACL shapes (repeatable). Without any, each file’s own shapes are used.
--no-rules       Leave out the built-in rules.
--settings FILE  Rules that are off and problems that are accepted, as downloaded from the Problems panel.
                 By default quadrille-checks.json, if it is in this folder.
--format         text: “file:line: level rule-id message”; json; or turtle: a SHACL validation report.

Exits with 1 if there is an error or a violation, and with 2 if a file or a shape cannot be used.`,
    load: () => import('./check.ts'),
  },
  diff: {
    usage: 'OLD NEW [--format text|markdown|json] [--stat]',
    summary: 'Prints how two RDF files differ, by resource, whatever their formats and layout.',
    details: `--format  text; markdown, for a pull request; or json, which also has each triple.
--stat    Only count the triples: “2 added, 1 removed”.

Exits with 1 if they differ, and with 2 on an error.`,
    load: () => import('./diff.ts'),
  },
  merge: {
    usage: 'BASE OURS THEIRS [--name PATH] [--marker-size N]',
    summary: 'Patches what THEIRS changed since BASE into OURS. It serves as a git merge driver.',
    details: `--name PATH      What to call the file in messages (git’s %P).
--marker-size N  The length of conflict markers (git’s %L). By default 7.

In .gitattributes:  *.ttl merge=quadrille
Once per clone:     git config merge.quadrille.driver "quadrille merge %O %A %B --name=%P --marker-size=%L"
                    git config merge.quadrille.recursive binary

Exits with 1 if conflicts are left between markers, and with 2 on an error, which leaves OURS as it was.`,
    load: () => import('./merge.ts'),
  },
  convert: {
    usage: 'IN OUT [--mapping FILE] [--lossy]',
    summary: 'Converts between RDF formats, CSV, TSV and Excel. The name of OUT gives its format.',
    details:
      '--mapping FILE  How to read a spreadsheet, as saved by the “Import sheet” dialog. Without it, that is guessed.\n--lossy         Writes OUT although its format cannot hold everything, and says what is changed or left out.',
    load: () => import('./convert.ts'),
  },
};

/** Runs `quadrille NAME ARGS…`, and gives the exit code. */
export async function runCommand([name, ...args]: string[], io: CommandIo, commands = COMMANDS): Promise<number> {
  const { usage, summary, details, load } = commands[name];
  const usageLine = `Usage: quadrille ${name} ${usage}`;
  const flags = args.includes('--') ? args.slice(0, args.indexOf('--')) : args;
  if (flags.includes('--help') || flags.includes('-h')) {
    io.write(`${[usageLine, summary, details].filter(Boolean).join('\n\n')}\n`);
    return 0;
  }
  try {
    return await (await load()).run(args, io);
  } catch (error) {
    io.tell(`quadrille ${name}: ${describeError(error)}`);
    if (hasCode(error, 'usage')) io.tell(usageLine);
    return 2;
  }
}
