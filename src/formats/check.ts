import { Problem, type ProblemDetails } from '../task/problem.ts';
import { BlankNodeLabels } from './blank-nodes.ts';
import { LINE_BREAK } from './decoding/decode.ts';
import { type Format, isLineFormat } from './format.ts';
import { type RdfInput, readRdf, recognise } from './read.ts';
import { findRepairs, type Repair } from './repairs.ts';
import { explainFault } from './turtle/turtle-errors.ts';
import { findFault } from './turtle/turtle-parser.ts';

export interface Fault extends ProblemDetails {
  readonly message: string;
}

export interface Check {
  readonly format: Format;
  /** The statements that can be read, counting repeats. */
  readonly statements: number;
  /** The first fault; in a line format, those of the first hundred bad lines. */
  readonly faults: readonly Fault[];
  /** How many lines of a line format are bad. */
  readonly badLines: number;
  readonly repairs: readonly Repair[];
}

const LISTED_AT_MOST = 100;

export const faultOf = ({ message, details }: Problem): Fault => ({ message, ...details });

function lineFault(text: string, line: number, format: Format): Fault[] {
  const ignore = (): void => undefined;
  const settings = {
    format,
    strict: false,
    base: '',
    blanks: new BlankNodeLabels(' '),
    emit: ignore,
    declarePrefix: ignore,
  };
  const fault = findFault(text, settings);
  return fault ? [{ ...faultOf(explainFault(fault, text)), line }] : [];
}

async function checkAs(text: string, input: RdfInput, signal?: AbortSignal): Promise<Omit<Check, 'repairs'>> {
  let format: Format = 'turtle';
  let statements = 0;
  try {
    ({ format } = await recognise(input));
    const asLines = { ...input, skipBadLines: isLineFormat(format) };
    const { skippedLines = [] } = (await readRdf(asLines, () => statements++, { signal })).source;
    const lines = skippedLines.length > 0 ? text.split(LINE_BREAK) : [];
    const faults = skippedLines.slice(0, LISTED_AT_MOST).flatMap((line) => lineFault(lines[line - 1], line, format));
    return { format, statements, faults, badLines: skippedLines.length };
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    return { format, statements, faults: [faultOf(error)], badLines: 0 };
  }
}

/** What is wrong with the text, read as this input would be. It never uses the network. */
export async function checkText(text: string, like: Omit<RdfInput, 'bytes'>, signal?: AbortSignal): Promise<Check> {
  const input = { ...like, bytes: new Blob([text]), readAs: { ...like.readAs, encoding: 'utf-8' } };
  let check = await checkAs(text, { ...input, skipBadLines: false }, signal);
  if (check.faults.length > 0 && (check.format === 'turtle' || check.format === 'trig')) {
    const asLines = { ...input, skipBadLines: true };
    const isPlain = await recognise(asLines).then(
      ({ format }) => isLineFormat(format),
      () => false,
    );
    const byLine = isPlain ? await checkAs(text, asLines, signal) : undefined;
    if (byLine && byLine.badLines > 0 && byLine.statements > 0) check = byLine;
  }
  const codes = check.faults.map(({ code }) => code);
  return { ...check, repairs: findRepairs(text, check.format, codes) };
}
