import { z } from '../../text/schema.ts';
import type { ExplainedHit, Explanation, Profile } from '../profile.ts';
import { check, has, type ProfileJson } from '../readers/fields.ts';
import { ofObject, type ProfileFormat } from '../readers/profile-format.ts';

export const EITHER_ENGINE = 'Elasticsearch or OpenSearch';

const explanation: z.ZodType<Explanation> = z.object({
  value: z.union(
    [
      z.number(),
      z
        .string()
        .regex(/^(NaN|-?Infinity|-?\d[\d.E+-]*)$/i)
        .transform(Number),
    ],
    'expected a number',
  ),
  description: z.string(),
  get details() {
    return z.array(explanation).default([]);
  },
});

const hit = z.object({
  _index: z.string().optional(),
  _id: z.union([z.string(), z.number()]).optional(),
  matched: z.boolean().default(true),
  explanation: explanation.optional(),
  _explanation: explanation.optional(),
});

/** Of the hits of a search, or the one document of an `_explain` reply, those that have an explanation. */
export function explainedHits(hits: readonly unknown[]): ExplainedHit[] {
  return hits.flatMap((value, place) => {
    if (!has(value, '_explanation', 'matched')) return [];
    const { _index, _id, matched, ...found } = check(hit, value, 'a score explanation');
    const missing = { value: 0, description: 'The document was not found.', details: [] };
    const title = _id === undefined ? `Hit ${place + 1}` : `${_index ? `${_index}/` : ''}${_id}`;
    return [{ title, matched, explanation: found.explanation ?? found._explanation ?? missing }];
  });
}

/** An `_explain` reply, one hit, or a bare explanation. */
function readExplanation(json: ProfileJson): Profile | undefined {
  const isBare = has(json, 'value') && has(json, 'description') && has(json, 'details');
  const isReply = has(json.explanation, 'value') || (has(json, 'matched') && has(json, '_id'));
  if (!isBare && !isReply && !has(json, '_explanation')) return undefined;
  const hits = explainedHits([isBare ? { _explanation: json } : { matched: true, ...json }]);
  return { engine: EITHER_ENGINE, phases: [], roots: [], hits };
}

export const format: ProfileFormat = {
  name: 'an _explain reply',
  keys: /"(?:_?explanation|matched)"\s*:|"details"\s*:\s*\[/,
  readJson: ofObject(readExplanation),
};
