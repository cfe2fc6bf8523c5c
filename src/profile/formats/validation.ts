import { z } from '../../text/schema.ts';
import type { Profile } from '../profile.ts';
import { check, has, type ProfileJson } from '../readers/fields.ts';
import { jsonKeys, ofObject, type ProfileFormat } from '../readers/profile-format.ts';
import { EITHER_ENGINE } from './explanations.ts';

const reply = z.object({
  valid: z.boolean(),
  /** Set when the body could not be parsed at all. */
  error: z.string().optional(),
  explanations: z
    .array(
      z.object({
        index: z.string().nullish(),
        shard: z.number().optional(),
        valid: z.boolean(),
        explanation: z.string().optional(),
        error: z.string().optional(),
      }),
    )
    .default([]),
});

/** A `_validate/query` reply. */
export function readValidation(json: ProfileJson): Profile | undefined {
  if (typeof json.valid !== 'boolean') return undefined;
  if (Object.keys(json).length > 1 && !has(json, '_shards', 'explanations', 'error')) return undefined;
  const { valid, error, explanations } = check(reply, json, 'a _validate reply');
  const verdicts = explanations.map(({ index, shard = -1, ...verdict }) => ({
    where: `${index ?? 'The request'}${shard < 0 ? '' : `, shard ${shard}`}`,
    valid: verdict.valid,
    text: verdict.error ?? verdict.explanation ?? '',
  }));
  if (error) verdicts.unshift({ where: 'The request', valid: false, text: error });
  return { engine: EITHER_ENGINE, phases: [], roots: [], validation: { valid, verdicts } };
}

export const format: ProfileFormat = {
  name: 'a _validate reply',
  keys: jsonKeys('valid', 'explanations'),
  readJson: ofObject(readValidation),
};
