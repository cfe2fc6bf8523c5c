import { keptContexts } from '../../formats/jsonld/jsonld-context.ts';
import { Survey } from '../jsonld/survey.ts';
import type { Locator } from '../locate.ts';
import { valuesIn } from '../rdfjson/patch-rdfjson.ts';
import { openJson } from './json-text.ts';

/** A triple is where its value starts. */
export const locateInJson: Locator = async (job, found) => {
  const { source, fates } = job;
  const json = await openJson(job, fates.outgoing);
  const statements =
    source.format === 'rdfjson'
      ? Array.from(await valuesIn(json), ([at, quad]) => ({ at, quad }))
      : (await Survey.of(json, keptContexts(json.reading.base, source), new WeakMap())).statements;
  for (const { at, quad } of statements) found(quad, json.excerpt.positionOf(at.origin?.start ?? 0));
};
