import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import type { VocabularyTerm } from '../../document/edit/completion.ts';
import { Graph } from '../../document/graph.ts';
import { gzipped } from '../../formats/decoding/encode.ts';
import { FORMATS, formatOfName, type WrittenFormat } from '../../formats/format.ts';
import { findLosses } from '../../formats/losses.ts';
import type { Source } from '../../formats/source.ts';
import { writeRdf } from '../../formats/write.ts';
import type { WriterStyle } from '../../formats/writer.ts';
import { exportFit, exportStyle } from '../../save/export-style.ts';
import { resourceSheet, subjectsOf } from '../../sheets/exporting/resource-sheet.ts';
import { writeSheet } from '../../sheets/exporting/write-sheet.ts';
import { isSheetName, type SheetFormat } from '../../sheets/formats.ts';
import { prefixesOfSheet } from '../../sheets/importing/new-document.ts';
import { questionProblem } from '../../sheets/importing/spelling.ts';
import { readStatements } from '../../sheets/importing/statements.ts';
import { completeMapping } from '../../sheets/mapping/guess.ts';
import { readMapping, type SheetMapping } from '../../sheets/mapping/mapping.ts';
import { readSheets } from '../../sheets/reading/read-sheets.ts';
import { noteText } from '../../sheets/sheet.ts';
import { tableOf } from '../../sheets/table.ts';
import { SheetTarget } from '../../sheets/target.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { packageRoot } from '../package-root.ts';
import { type CommandIo, parseCommandArgs, usageProblem } from './command.ts';
import { inFile, readDocument, readInput, replaceFile } from './files.ts';

interface Content {
  readonly graph: Graph;
  readonly style: WriterStyle;
  readonly source?: Source;
}

const SHEETS: readonly SheetFormat[] = ['csv', 'tsv', 'xlsx'];

function formatFor(path: string): WrittenFormat | SheetFormat {
  const format =
    formatOfName(path) ?? SHEETS.find((each) => path.toLowerCase().replace(/\.gz$/, '').endsWith(`.${each}`));
  // A record to each line is read, and kept by a save, but not written anew.
  if (format && format !== 'html' && !/\.(?:jsonl|ndjson\w*)(?:\.gz)?$/i.test(path)) return format;
  const written = Object.values(FORMATS).flatMap(({ extensions }) => (extensions[0] === 'html' ? [] : extensions[0]));
  throw usageProblem(`The name ${path} must end in one of .${[...written, ...SHEETS].join(', .')}.`);
}

/** The same terms that the page guesses with. They are part of the built site. */
async function vocabulary(): Promise<VocabularyTerm[]> {
  const path = join(packageRoot, 'dist', 'data', 'vocabulary.json');
  return existsSync(path) ? JSON.parse(await readFile(path, 'utf8')) : [];
}

async function fromSheet(bytes: Blob, path: string, given: SheetMapping | undefined, io: CommandIo): Promise<Content> {
  const file = await readSheets(bytes, given);
  const table = tableOf(file, given);
  const target = new SheetTarget();
  const mapping = completeMapping(given, table, { target, fileName: basename(path), vocabulary: await vocabulary() });
  const { quads, notes, notices, questions } = await readStatements(table, mapping, target);
  if (questions.length > 0) throw questionProblem(questions[0]);
  const others = file.sheets.filter(({ name, rows }) => name !== table.name && rows.length > 0);
  if (others.length > 0 && !given?.sheet)
    io.tell(
      `${path}: Only the sheet “${table.name}” is read, and not ${others.map(({ name }) => `“${name}”`).join(', ')}.`,
    );
  for (const message of [...notices, ...notes.map(noteText)]) io.tell(`${path}: ${message}`);
  const graph = new Graph();
  await graph.fill(async (add) => quads.forEach(add));
  return { graph, style: { prefixes: prefixesOfSheet(quads, mapping) } };
}

async function read(path: string, mappingPath: string | undefined, io: CommandIo): Promise<Content> {
  if (!isSheetName(path) && (mappingPath === undefined || formatOfName(path))) {
    if (mappingPath !== undefined) throw usageProblem('A mapping is for reading a spreadsheet.');
    const document = await readDocument(path, io);
    return { graph: document.graph, style: exportStyle(document), source: document.source };
  }
  const within = <T>(name: string, work: Promise<T>): Promise<T> =>
    work.catch((error: unknown) => Promise.reject(inFile(name, error)));
  const mapping =
    mappingPath === undefined
      ? undefined
      : await within(mappingPath, (await readInput(mappingPath, io)).bytes.text().then(readMapping));
  return within(path, fromSheet((await readInput(path, io)).bytes, path, mapping, io));
}

async function asRdf(
  { graph, style, source }: Content,
  format: WrittenFormat,
  lossy: boolean,
  io: CommandIo,
): Promise<Blob> {
  const fit = source && exportFit(source, format);
  const losses = await findLosses(graph.quads(), format, fit);
  const told = losses.map(
    ({ what, count, outcome, example }) =>
      `${FORMATS[format].label} cannot hold ${what}, such as ${example}: ${plural(count, 'triple')} would be ${outcome}.`,
  );
  if (told.length > 0 && !lossy) throw new Problem(told.join(' '), { hint: 'Add --lossy to write it anyway.' });
  for (const message of told) io.tell(message.replace(' would be ', ' will be '));
  return writeRdf(graph.quads(), format, { ...style, ...fit, lossy });
}

async function asSheet({ graph, style }: Content, format: SheetFormat, io: CommandIo): Promise<Blob> {
  if (graph.namedGraphQuads > 0)
    io.tell(`A sheet does not say which graph ${plural(graph.namedGraphQuads, 'triple')} came from.`);
  const source = { graph, prefixes: style.prefixes ?? {}, languages: ['en'] };
  return writeSheet(await resourceSheet(source, subjectsOf(graph)), format);
}

export async function run(args: string[], io: CommandIo): Promise<0> {
  const { values, positionals } = parseCommandArgs(args, { mapping: { type: 'string' }, lossy: { type: 'boolean' } });
  if (positionals.length !== 2) throw usageProblem('Name the file to read and the file to write.');
  const [from, to] = positionals;
  const format = formatFor(to);
  const content = await read(from, values.mapping, io);
  try {
    const isSheet = format === 'csv' || format === 'tsv' || format === 'xlsx';
    const bytes = await (isSheet ? asSheet(content, format, io) : asRdf(content, format, values.lossy === true, io));
    await replaceFile(resolve(io.folder, to), /\.gz$/i.test(to) ? await gzipped(bytes) : bytes);
  } catch (error) {
    throw inFile(to, error);
  }
  io.tell(`${to}: ${plural(content.graph.size, 'triple')}.`);
  return 0;
}
