import { execFile } from 'node:child_process';
import { resolve } from 'node:path';
import type { RdfDocument } from '../../document/document.ts';
import { withoutAddress } from '../../formats/no-address.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { termText } from '../../rdf/term-text.ts';
import type { Quad } from '../../rdf/terms.ts';
import { mergeFiles } from '../../save/merging/merge-files.ts';
import { plural } from '../../text/plural.ts';
import { type CommandIo, parseCommandArgs, usageProblem } from './command.ts';
import { inFile, printable, readVersion, replaceFile } from './files.ts';

const MOST_TOLD = 20;
const MOST_TRIPLES_TOLD = 3;

/** Nothing if the lines conflict, or if there is no git to ask. */
function gitLineMerge(base: string, ours: string, theirs: string): Promise<Blob | undefined> {
  return new Promise((done) => {
    const args = ['merge-file', '--stdout', '--quiet', '--', ours, base, theirs];
    execFile('git', args, { encoding: 'buffer', maxBuffer: Number.POSITIVE_INFINITY }, (error, merged) =>
      done(error ? undefined : new Blob([new Uint8Array(merged)])),
    );
  });
}

function sideText(side: string, quads: readonly Quad[], prefixes: Prefixes): string {
  const triples = quads
    .slice(0, MOST_TRIPLES_TOLD)
    .map(({ subject, predicate, object }) => [subject, predicate, object].map((term) => termText(term, prefixes)))
    .map((terms) => printable(withoutAddress(terms.join(' '))));
  if (quads.length > triples.length) triples.push(`and ${plural(quads.length - triples.length, 'more triple')}`);
  return `  ${side.padEnd(8)}${triples.join(`\n${' '.repeat(10)}`) || '(deleted)'}`;
}

function tellSome(heading: string, items: readonly string[], io: CommandIo): void {
  if (items.length === 0) return;
  const rest = items.length > MOST_TOLD ? [`  and ${items.length - MOST_TOLD} more`] : [];
  io.tell([heading, ...items.slice(0, MOST_TOLD), ...rest].join('\n'));
}

export async function run(args: string[], io: CommandIo): Promise<0 | 1> {
  const { values, positionals } = parseCommandArgs(args, {
    name: { type: 'string' },
    'marker-size': { type: 'string', default: '7' },
  });
  if (positionals.length !== 3) throw usageProblem('Name three files: the common ancestor, ours and theirs.');
  if (!/^[1-9]\d{0,2}$/.test(values['marker-size'])) throw usageProblem('--marker-size takes a number from 1 to 999.');
  const { name } = values;
  const read = (at: number, side: string): Promise<RdfDocument> =>
    readVersion(positionals[at], io, name ? { name, side } : undefined);
  const versions = { base: await read(0, 'base'), ours: await read(1, 'ours'), theirs: await read(2, 'theirs') };
  const [base, ours, theirs] = positionals.map((path) => resolve(io.folder, path));
  const shown = name ?? positionals[1];
  try {
    const { bytes, conflicts, lostComments } = await mergeFiles(versions, {
      mergeLines: () => gitLineMerge(base, ours, theirs),
      markerSize: Number(values['marker-size']),
    });
    if (bytes !== versions.ours.source.bytes) await replaceFile(ours, bytes);

    const { prefixes } = versions.ours;
    tellSome(
      `${shown}: ${plural(lostComments.length, 'comment')} of theirs could not be carried over:`,
      lostComments.map((comment) => `  ${printable(comment)}`),
      io,
    );
    tellSome(
      `${shown}: ${plural(conflicts.length, 'conflict')}, left between markers:`,
      conflicts.map(
        ({ inText, inEdits }) => `${sideText('ours', inText, prefixes)}\n${sideText('theirs', inEdits, prefixes)}`,
      ),
      io,
    );
    return conflicts.length > 0 ? 1 : 0;
  } catch (error) {
    throw inFile(shown, error);
  }
}
