import type { Quad } from '../../rdf/terms.ts';
import { plural } from '../../text/plural.ts';
import { linesOf, wholeLines } from '../decoding/decode.ts';
import { isLineFormat } from '../format.ts';
import type { FileReading, Findings } from '../reader.ts';
import { firstLineEnd } from '../source.ts';
import { explainFault, firstLineOf } from './turtle-errors.ts';
import { findFault, SyntaxFault, TurtleParser } from './turtle-parser.ts';

const LISTED_AT_MOST = 20;

/** Reads Turtle, TriG, N-Triples or N-Quads. */
export async function readTurtle(reading: FileReading): Promise<Findings> {
  const parser = new TurtleParser(reading);
  const hasLongStrings = !isLineFormat(reading.format);
  let { lineEnd } = reading;
  try {
    // Whole lines, because N3 decides some tokens, such as `true` in `true.x:y`, before it has seen their end.
    for await (const piece of wholeLines(reading.chunks)) {
      if (hasLongStrings) lineEnd ??= firstLineEnd(piece);
      parser.write(lineEnd && lineEnd !== '\n' ? piece.replaceAll(lineEnd === '\r' ? /\r\n?/g : lineEnd, '\n') : piece);
    }
    parser.end();
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error;
    throw explainFault(error, await reading.lines(firstLineOf(error), error.line));
  }
  const withGraphs = isLineFormat(reading.format) ? 'nquads' : 'trig';
  return { format: parser.hasGraphs ? withGraphs : reading.format, declaredBase: parser.declaredBase, lineEnd };
}

/** Reads the lines of N-Triples or N-Quads that are valid, and lists the others. */
export async function readGoodLines(reading: FileReading): Promise<Findings> {
  const { blanks } = reading;
  const skippedLines: number[] = [];
  let { format } = reading;

  function readIfValid(text: string, firstLine: number): boolean {
    const { count } = blanks;
    const quads: Quad[] = [];
    const odds: Parameters<FileReading['odd']>[] = [];
    if (findFault(text, { ...reading, emit: (quad) => quads.push(quad), odd: (...odd) => odds.push(odd) })) {
      blanks.count = count;
      return false;
    }
    for (const [message, details] of odds)
      reading.odd(message, { ...details, line: firstLine + (details?.line ?? 1) - 1 });
    for (const quad of quads) {
      if (quad.graph.value) format = 'nquads';
      reading.emit(quad);
    }
    return true;
  }

  let first = 1;
  for await (const piece of wholeLines(reading.chunks)) {
    const lines = linesOf(piece);
    if (!readIfValid(piece, first)) {
      for (const [index, line] of lines.entries())
        if (!readIfValid(line, first + index)) skippedLines.push(first + index);
    }
    first += lines.length;
  }
  if (skippedLines.length > 0) {
    const listed =
      skippedLines.slice(0, LISTED_AT_MOST).join(', ') + (skippedLines.length > LISTED_AT_MOST ? ', …' : '');
    reading.notice(
      `${plural(skippedLines.length, 'line')} could not be read: ${listed}. A save keeps every such line as it is.`,
    );
  }
  return { format, skippedLines: skippedLines.length > 0 ? skippedLines : undefined };
}
