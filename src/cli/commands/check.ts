import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { type CheckEntry, DocumentChecker } from '../../checks/checker.ts';
import { CHECK_LEVELS, type CheckLevel } from '../../checks/finding.ts';
import { CheckNarrator } from '../../checks/narrator.ts';
import { rowOfFinding } from '../../checks/places.ts';
import { ruleById } from '../../checks/rules/rules.ts';
import { type CheckSettings, NO_SETTINGS, readSettings, SETTINGS_FILE } from '../../checks/settings.ts';
import { joinShapes } from '../../checks/shacl/outside-shapes.ts';
import type { RdfDocument } from '../../document/document.ts';
import { NO_ROW } from '../../document/row-table.ts';
import { termText } from '../../rdf/term-text.ts';
import { termFromKey } from '../../rdf/terms.ts';
import { linesOfQuads } from '../../save/locate.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { type CommandIo, type CommandRun, oneOf, parseCommandArgs, usageProblem } from './command.ts';
import { inFile, readDocument, readInput } from './files.ts';

/** A problem as `--format json` gives it. Its terms are in N-Triples. */
interface PrintedProblem {
  readonly file: string;
  readonly line: number;
  readonly level: CheckLevel;
  readonly rule: string;
  readonly message: string;
  readonly reasons: readonly string[];
  readonly focus?: string;
  readonly predicate?: string;
  readonly value?: string;
  readonly shape?: string;
}

const FLAGS = {
  shapes: { type: 'string', multiple: true },
  settings: { type: 'string' },
  'no-rules': { type: 'boolean' },
  format: { type: 'string' },
} as const;

async function settingsFrom(given: string | undefined, io: CommandIo): Promise<CheckSettings> {
  const path = given ?? SETTINGS_FILE;
  if (!given && !existsSync(resolve(io.folder, path))) return NO_SETTINGS;
  const settings = await readSettings((await readInput(path, io)).bytes).catch((error: unknown) => {
    throw inFile(path, error);
  });
  for (const id of settings.off) if (!id.includes(':') && !ruleById(id)) io.tell(`${path}: There is no rule “${id}”.`);
  return settings;
}

/** The files, and the local files that they import. */
async function readShapes(paths: readonly string[], io: CommandIo): Promise<RdfDocument[]> {
  const files = new Map(paths.map((path) => [resolve(io.folder, path), path]));
  const documents: RdfDocument[] = [];
  for (const path of files.values()) {
    const document = await readDocument(path, io);
    documents.push(document);
    for (const { value } of document.graph.store.getObjects(null, 'http://www.w3.org/2002/07/owl#imports', null)) {
      const local = value.startsWith('file:///') && fileURLToPath(value);
      if (local && !files.has(local) && existsSync(local)) files.set(local, local);
    }
  }
  return documents;
}

async function locate(
  file: string,
  document: RdfDocument,
  entries: readonly CheckEntry[],
  narrator: CheckNarrator,
): Promise<PrintedProblem[]> {
  const { graph, source } = document;
  const rows = entries.map(({ finding }) => rowOfFinding(graph, finding));
  const placed = [...new Set(rows)].filter((row) => row !== NO_ROW);
  const lines = placed.length > 0 ? await linesOfQuads(source, [...graph.quads(placed)]) : [];
  const lineOfRow = new Map(placed.map((row, at) => [row, lines[at]]));
  const written = (key?: string): string | undefined => key && termText(termFromKey(key));
  return entries
    .map(({ finding, resource }, at) => ({
      file,
      line: lineOfRow.get(rows[at]) ?? 1,
      level: finding.level,
      rule: finding.rule,
      message: `${narrator.words.name(resource)}: ${narrator.message(finding)}`,
      reasons: narrator.reasons(finding),
      focus: written(finding.focus),
      predicate: written(finding.predicate),
      value: written(finding.value),
      shape: finding.shacl?.shape.node.termType === 'NamedNode' ? termText(finding.shacl.shape.node) : undefined,
    }))
    .sort((a, b) => a.line - b.line);
}

/** One line, whatever the file's own text holds, so that it cannot pass for another problem or a command to CI. */
function lineOf({ file, line, level, rule, message, reasons }: PrintedProblem): string {
  const why = reasons.length > 0 ? ` [${reasons.map((reason) => reason.trim()).join(' ')}]` : '';
  return `${file}:${line}: ${level} ${rule} ${message}${why}`.replace(/\s*\p{Cc}[\s\p{Cc}]*/gu, ' ');
}

function summary(problems: readonly PrintedProblem[], accepted: number, gaps: number): string {
  const levels = CHECK_LEVELS.flatMap((level) => {
    const count = problems.filter((problem) => problem.level === level).length;
    return count > 0 ? plural(count, level, level === 'info' ? level : undefined) : [];
  });
  const parts = [
    plural(problems.length, 'problem') + (levels.length > 0 ? ` (${levels.join(', ')})` : ''),
    accepted > 0 && `${accepted} accepted or switched off`,
    gaps > 0 && `${plural(gaps, 'thing')} not checked`,
  ];
  return `${parts.filter(Boolean).join('; ')}.`;
}

export const run: CommandRun = async (args, io) => {
  const { values, positionals: files } = parseCommandArgs(args, FLAGS);
  const format = oneOf('format', values.format, ['text', 'json', 'turtle']);
  if (files.length === 0) throw usageProblem('Name a file to check.');
  if (format === 'turtle' && files.length > 1) throw usageProblem('A validation report is of one file.');
  const settings = await settingsFrom(values.settings, io);
  const shapes = joinShapes(await readShapes(values.shapes ?? [], io));
  let problems: PrintedProblem[] = [];
  const notChecked: string[] = [];
  const faults = new Set<string>();
  let setAside = 0;

  for (const file of files) {
    let document: RdfDocument;
    try {
      document = await readDocument(file, io);
    } catch (error) {
      // The other files are still worth checking.
      io.tell(describeError(error));
      notChecked.push(describeError(error));
      faults.add('A file could not be read.');
      continue;
    }
    const checker = new DocumentChecker(document, { shapes, withRules: !values['no-rules'] });
    checker.setSettings(settings);
    await checker.settle();
    const narrator = new CheckNarrator(checker, ['en']);
    const entries = checker.entries().filter(({ finding }) => !finding.isExpected);
    const shown = entries.filter(({ state }) => state === 'shown');
    const found = await locate(file, document, shown, narrator);
    problems = problems.concat(found);
    setAside += entries.length - shown.length;
    if (format === 'text') for (const problem of found) io.write(`${lineOf(problem)}\n`);
    if (format === 'turtle') {
      io.write(await narrator.report(entries));
      for (const problem of found) if (ruleById(problem.rule)) io.tell(lineOf(problem));
    }
    for (const { kind, text } of checker.gaps) {
      if (kind === 'fault') faults.add('The shapes could not all be applied.');
      if (notChecked.includes(text)) continue;
      notChecked.push(text);
      io.tell(`${shapes ? '' : `${file}: `}Not checked: ${text}`);
    }
    if (checker.shapes.setsOwnAside) io.tell(`${file}: The given shapes were used in place of its own.`);
    if (shapes && checker.shapes.focusNodes.size === 0) io.tell(`${file}: The shapes target nothing in this file.`);
  }

  if (format === 'json') io.write(`${JSON.stringify({ problems, notChecked }, undefined, 2)}\n`);
  io.tell(summary(problems, setAside, notChecked.length));
  if (faults.size > 0) throw new Problem([...faults].join(' '));
  return problems.some(({ level }) => level === 'error') ? 1 : 0;
};
