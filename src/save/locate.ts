import { blankNamesOf } from '../formats/blank-names.ts';
import { decodeText } from '../formats/decoding/decode.ts';
import { withLineFeeds } from '../formats/decoding/edited-text.ts';
import { lineOfQuad } from '../formats/find-quad.ts';
import { isLineFormat, isTurtleFamily } from '../formats/format.ts';
import { inputOf, type Source } from '../formats/source.ts';
import { type Quad, quadKey } from '../rdf/terms.ts';
import { Slicer, type TaskOptions } from '../task/slicer.ts';
import { Fates } from './fates.ts';
import type { OutlineJob } from './job.ts';

/** Tells where quads are written: at least all of the subjects that the fates concern, and the best place first. */
export type Locator = (job: OutlineJob, found: (quad: Quad, position: number) => void) => Promise<void>;

async function locatorOf({ format }: Source): Promise<Locator | undefined> {
  if (format === 'rdfxml') return (await import('./rdfxml/locate.ts')).locateInRdfXml;
  if (format === 'jsonld' || format === 'rdfjson') return (await import('./json/locate.ts')).locateInJson;
  if (!isTurtleFamily(format)) return undefined;
  const { locateInLines, locateInTurtle } = await import('./turtle/locate.ts');
  return isLineFormat(format) ? locateInLines : locateInTurtle;
}

/**
 * For each quad of a document, the line, from 1, on which its source first states it; nothing for one that it does not.
 * One pass serves them all, but HTML is searched once for each.
 */
export async function linesOfQuads(
  source: Source,
  quads: readonly Quad[],
  { signal }: TaskOptions = {},
): Promise<(number | undefined)[]> {
  const text = await decodeText(source);
  const wanted = quads.map(blankNamesOf(source).toText.quad);
  const locate = await locatorOf(source);
  if (!locate) {
    const [lines, withFeeds]: [(number | undefined)[], string] = [[], withLineFeeds(text)];
    for (const quad of wanted) lines.push(await lineOfQuad(withFeeds, inputOf(source), quad, 0, signal));
    return lines;
  }
  const positions = new Map<string, number>();
  const fates = new Fates({ replaced: [], removed: wanted.map((quad) => ({ quad })), added: [] });
  await locate({ text, source, fates, slicer: new Slicer(signal) }, (quad, position) => {
    if (!fates.of(quad) && !positions.has(quadKey(quad))) positions.set(quadKey(quad), position);
  });

  const lines = new Map<string, number>();
  const breaks = text.matchAll(/\r\n?|\n/g);
  let [line, next] = [1, breaks.next().value];
  for (const [key, position] of [...positions].sort((a, b) => a[1] - b[1])) {
    for (; next && next.index < position; next = breaks.next().value) line++;
    lines.set(key, line);
  }
  return wanted.map((quad) => lines.get(quadKey(quad)));
}
