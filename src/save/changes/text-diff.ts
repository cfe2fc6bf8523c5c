import type { RdfDocument } from '../../document/document.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { unpack } from '../bytes/source-text.ts';
import { Fates } from '../fates.ts';
import { lineEnd, lineStart } from '../lines.ts';
import { patchText } from '../patch.ts';
import { currentText, onOneRevision } from '../save.ts';
import { type Splice, spliced, splicedSpans } from '../splice.ts';
import { currentVersion, inTextLabels, isPatchable, isUnedited, type Version } from '../version.ts';
import { type Diff, type DiffSegment, diffLines } from './diff-lines.ts';

const LONGEST_REGION = 10_000;

function afterLine(text: string, position: number): number {
  const end = lineEnd(text, position);
  return Math.min(text.length, end + (text.startsWith('\r\n', end) ? 2 : 1));
}

/** Two patches of one text can differ only on the lines that either touches, so the rest is never compared. */
function* patchSegments(text: string, before: readonly Splice[], after: readonly Splice[]): Generator<DiffSegment> {
  const regions: { start: number; end: number }[] = [];
  for (const splice of [...before, ...after].sort((a, b) => a.start - b.start)) {
    const last = regions.at(-1);
    const start = last && splice.start < last.end ? last.start : lineStart(text, splice.start);
    const end = last && splice.end < last.end ? last.end : afterLine(text, splice.end);
    const isRunOn = last?.end === start && (start === text.length || start - last.start < LONGEST_REGION);
    if (last && (start < last.end || isRunOn)) last.end = end;
    else regions.push({ start, end });
  }
  const [olds, news] = [before, after].map((splices) => splicedSpans(text, splices, regions));
  for (const [index, { start }] of regions.entries()) {
    yield text.slice(regions[index - 1]?.end ?? 0, start);
    yield olds[index] === news[index] ? olds[index] : { before: olds[index], after: news[index] };
  }
  yield text.slice(regions.at(-1)?.end ?? 0);
}

function textSegments(before: string, after: string): DiffSegment[] {
  const shortest = Math.min(before.length, after.length);
  let [lead, rest] = [0, 0];
  while (lead < shortest && before.charCodeAt(lead) === after.charCodeAt(lead)) lead++;
  lead = lineStart(before, before[lead - 1] === '\r' ? lead - 1 : lead);
  while (
    rest < shortest - lead &&
    before.charCodeAt(before.length - 1 - rest) === after.charCodeAt(after.length - 1 - rest)
  )
    rest++;
  rest = before.length - afterLine(before, before.length - rest);
  const middle = (text: string): string => text.slice(lead, text.length - rest);
  return [before.slice(0, lead), { before: middle(before), after: middle(after) }, before.slice(before.length - rest)];
}

async function segmentsOf(document: RdfDocument, options: TaskOptions): Promise<Iterable<DiffSegment>> {
  const { saved, source, graph } = document;
  const { format } = saved.source;
  const { text } = await (await unpack(saved.source, options))();
  const splicesOf = async (version: Version): Promise<readonly Splice[]> =>
    isUnedited(version)
      ? []
      : (
          await patchText(
            text,
            version,
            new Fates(inTextLabels(version.delta.edits(graph), version.source)),
            options.signal,
          )
        ).splices;
  if (isPatchable(format) && saved.source === source) {
    return patchSegments(text, await splicesOf(saved), await splicesOf(currentVersion(document)));
  }
  const current = await currentText(document, options);
  return textSegments(isPatchable(format) ? spliced(text, await splicesOf(saved)) : text, current);
}

/** What a save would change in the text that was last saved. That text is made again, so a reload loses nothing. */
export async function textDiff(document: RdfDocument, mostLines: number, options: TaskOptions = {}): Promise<Diff> {
  return diffLines(await onOneRevision(document, () => segmentsOf(document, options)), mostLines);
}
