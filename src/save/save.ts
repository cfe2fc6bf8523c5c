import type { RowEdits } from '../document/delta.ts';
import type { RdfDocument } from '../document/document.ts';
import { NO_TERM } from '../document/term-id.ts';
import { blankNamesOf } from '../formats/blank-names.ts';
import { decodeText } from '../formats/decoding/decode.ts';
import { encodeText } from '../formats/decoding/encode.ts';
import { FORMATS, isLineFormat, isTurtleFamily, type WrittenFormat } from '../formats/format.ts';
import { strictFitter } from '../formats/losses.ts';
import { factory, quadKeys } from '../rdf/terms.ts';
import { describeError, isCancellation, Problem } from '../task/problem.ts';
import type { TaskOptions } from '../task/slicer.ts';
import type { PatchRequest } from './patch-file.ts';
import { rewrite } from './rewrite.ts';
import { runPatch } from './run-patch.ts';
import { type Expectation, verifyPatch, verifyRewritten } from './verify.ts';
import { courseOf, holdsPrefixes, inTextLabels, isPatchable, withGraphs } from './version.ts';

export interface SaveChoice {
  /** Another format than the file's own. */
  readonly format?: WrittenFormat;
  /** Writes the file anew although it could be patched. */
  readonly clean?: boolean;
}

export interface SavedFile {
  readonly bytes: Blob;
  /** The document's revision that the bytes hold. */
  readonly revision: number;
  /** Prefixes that a JSON-LD context could not take. */
  readonly unsavedPrefixes: readonly string[];
}

type SaveOptions = TaskOptions & Pick<Expectation, 'onUnsavedPrefix'>;

/** A file written anew is read back up to this size; beyond it that would double a long wait. */
const REWRITE_CHECK_TRIPLES = 100_000;

/** Work on a document runs in slices, so an edit can arrive in the middle of it. The work then starts again. */
export async function onOneRevision<Result>(document: RdfDocument, work: () => Promise<Result>): Promise<Result> {
  for (;;) {
    const { revision } = document;
    try {
      const result = await work();
      if (revision === document.revision) return result;
    } catch (error) {
      if (revision === document.revision || isCancellation(error)) throw error;
    }
  }
}

/** Any failure of `work` becomes a `Problem` with that code, so that the user can be offered another way. */
async function failingAs<Result>(code: string, message: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (cause) {
    if (isCancellation(cause)) throw cause;
    throw new Problem(`${message} ${describeError(cause)}`, { code }, { cause });
  }
}

function requestFor(document: RdfDocument, edits: RowEdits, wanted: PatchRequest['wanted']): PatchRequest {
  const { source, graph, prefixes } = document;
  // Bad lines are known by their numbers, and so are the blank nodes of RDF-star's `<< >>`.
  const firstUnlabelled = blankNamesOf(source).toDocument.label(`${source.blankPrefix}1`);
  const hasUnlabelled = graph.terms.find(factory.blankNode(firstUnlabelled)) !== NO_TERM;
  return {
    source,
    prefixes,
    replaced: edits.replaced.map(({ before, after }) => [quadKeys(before), quadKeys(after)]),
    removed: edits.removed.map(({ quad }) => quadKeys(quad)),
    added: edits.added.map(({ quad }) => quadKeys(quad)),
    wanted,
    hasLooseLines: isLineFormat(source.format) && !source.skippedLines && !hasUnlabelled,
  };
}

/** Patches the source and checks the result against the graph. */
function patched(document: RdfDocument, wanted: 'text', options: TaskOptions): Promise<string>;
function patched(document: RdfDocument, wanted: 'bytes', options: SaveOptions): Promise<Blob>;
function patched(document: RdfDocument, wanted: 'text' | 'bytes', options: SaveOptions): Promise<string | Blob> {
  const { source, graph, prefixes } = document;
  const edits = document.sinceSource.edits(graph);
  // An odd term that was fetched or pasted must not spoil a file that is valid.
  const check = strictFitter(isTurtleFamily(source.format) ? withGraphs(source.format) : formatFor(document), {
    barsOddTerms: !source.hasOddTerms && wanted === 'bytes',
  });
  for (const { after } of edits.replaced) check(after);
  for (const { quad } of edits.added) check(quad);
  return failingAs('patch-failed', 'Your edits could not be worked into the file’s own text.', async () => {
    const { result, evidence } = await runPatch(requestFor(document, inTextLabels(edits, source), wanted), options);
    const expected = { source, graph, edits, prefixes: holdsPrefixes(source.format) ? prefixes : undefined };
    await verifyPatch(evidence, { ...expected, onUnsavedPrefix: options.onUnsavedPrefix }, options);
    return result;
  });
}

function rewritten(document: RdfDocument, format: WrittenFormat, options: TaskOptions): AsyncGenerator<string> {
  return rewrite(document.graph.quads(), document, format, { ...options, total: document.graph.size });
}

/** The format to write in, which must hold the document's named graphs. */
function formatFor(document: RdfDocument, chosen?: WrittenFormat): WrittenFormat {
  const format = chosen ?? document.source.format;
  if (format === 'html')
    throw new Problem('HTML cannot be written.', { code: 'cannot-hold', hint: 'Save it as Turtle.' });
  if (document.graph.namedGraphQuads > 0 && !FORMATS[format].holdsGraphs) {
    const hint = `Save it as ${FORMATS[withGraphs(format)].label}, or merge the graphs.`;
    throw new Problem(`${FORMATS[format].label} cannot hold named graphs.`, { code: 'cannot-hold', hint });
  }
  return format;
}

async function bytesOf(document: RdfDocument, choice: SaveChoice, options: SaveOptions): Promise<Blob> {
  const { source, graph } = document;
  const isAsItWas = courseOf(document) === 'unedited' && (choice.format ?? source.format) === source.format;
  if (isAsItWas && !choice.clean) return source.bytes;
  const format = formatFor(document, choice.format);
  const keepsText =
    format === source.format
      ? isPatchable(format)
      : isTurtleFamily(source.format) && format === withGraphs(source.format);
  if (keepsText && !choice.clean) return patched(document, 'bytes', options);

  const packing = { encoding: 'utf-8', bom: false, gzip: source.gzip };
  const bytes = await encodeText(rewritten(document, format, options), packing);
  if (!isTurtleFamily(format) && graph.size <= REWRITE_CHECK_TRIPLES) {
    await failingAs('cannot-hold', `The ${FORMATS[format].label} would not read back as this document.`, () =>
      verifyRewritten({ ...source, ...packing, format, bytes }, graph, options),
    );
  }
  return bytes;
}

/**
 * The file that a save writes. It fails with a `Problem` whose code is 'patch-failed' when only a clean write will do,
 * and 'cannot-hold' when only another format will.
 */
export function savedFile(
  document: RdfDocument,
  choice: SaveChoice = {},
  options: TaskOptions = {},
): Promise<SavedFile> {
  return onOneRevision(document, async () => {
    const { revision } = document;
    const unsavedPrefixes: string[] = [];
    const bytes = await bytesOf(document, choice, {
      ...options,
      onUnsavedPrefix: (name) => unsavedPrefixes.push(name),
    });
    return { revision, bytes, unsavedPrefixes };
  });
}

/** The text that a save would write. Named graphs turn Turtle into TriG, and N-Triples into N-Quads, without a word. */
export function currentText(document: RdfDocument, options: TaskOptions = {}): Promise<string> {
  return onOneRevision(document, () => {
    if (courseOf(document) === 'unedited') return decodeText(document.source);
    return patched(document, 'text', options);
  });
}
