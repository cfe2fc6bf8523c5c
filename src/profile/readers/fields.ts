import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import type { ProfileFacts } from '../profile.ts';

export type ProfileJson = Readonly<Record<string, unknown>>;

export function isObject(value: unknown): value is ProfileJson {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function has<Key extends string>(value: unknown, ...anyOf: Key[]): value is ProfileJson & Record<Key, unknown> {
  return isObject(value) && anyOf.some((key) => Object.hasOwn(value, key));
}

/** A finite number, written as a number or as a string. */
export function toNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value;
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined;
}

const MS_PER: Readonly<Record<string, number>> = {
  nanos: 1e-6,
  micros: 1e-3,
  ms: 1,
  s: 1e3,
  m: 6e4,
  h: 36e5,
  d: 864e5,
};

/** Milliseconds from "15.5ms", "391,9ms" or "123.3micros". A bare number is milliseconds. */
export function toMs(value: unknown): number | undefined {
  const parts = typeof value === 'string' && /^(\d+(?:[.,]\d+)?(?:e[-+]?\d+)?) ?(nanos|micros|ms|[smhd])$/i.exec(value);
  return parts ? Number(parts[1].replace(',', '.')) * MS_PER[parts[2].toLowerCase()] : toNumber(value);
}

/** An optional measurement. Servers write null or -1 for what they did not measure. */
function measurement(convert: (value: unknown) => number | undefined, expected: string): z.ZodType<number | undefined> {
  return z
    .transform((value: unknown, context) => {
      if (value === undefined || value === null) return undefined;
      const number = convert(value);
      if (number === undefined) context.issues.push({ code: 'custom', message: `expected ${expected}`, input: value });
      return number !== undefined && number < 0 ? undefined : number;
    })
    .optional();
}

export const amount = measurement(toNumber, 'a number');
export const millis = measurement(toMs, 'a time');
/** Read as milliseconds. */
export const nanos = measurement((value) => {
  const number = toNumber(value);
  return number === undefined ? toMs(value) : number / 1e6;
}, 'a time in nanoseconds');

/** An object whose keys are read one by one, without the copy that `z.record` makes. */
export const anyObject = z.custom<ProfileJson>(isObject, 'expected an object');

export function check<T>(schema: z.ZodType<T>, value: unknown, format: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const { path, message } = result.error.issues[0];
  const where = z.core.toDotPath(path.slice(-8)) || 'its top level';
  throw new Problem(`This looks like ${format}, but ${where} is wrong: ${message.replace('Invalid input: ', '')}.`, {
    hint: 'Open it as it was first written.',
  });
}

/** Loose values as facts to show, with dotted names for nested ones. Undefined when there are none. */
export function facts(source: ProfileJson): ProfileFacts | undefined {
  const found: [string, string | number | boolean][] = [];
  const add = (name: string, value: unknown): void => {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') found.push([name, value]);
    else if (isObject(value)) for (const [key, inner] of Object.entries(value)) add(`${name}.${key}`, inner);
    else if (Array.isArray(value) && value.length > 0) {
      found.push([name, value.map((item) => (typeof item === 'object' ? JSON.stringify(item) : item)).join(', ')]);
    }
  };
  for (const [name, value] of Object.entries(source)) add(name, value);
  return found.length > 0 ? Object.fromEntries(found) : undefined;
}
