// What JSON-LD forbids although the rest of the object can be read. Each function says what is wrong, if anything.

import { asArray, isObject, type Json, type JsonObject } from '../json/json.ts';
import { type ActiveContext, definitionOf } from './jsonld-context.ts';
import type { Keywords } from './jsonld-terms.ts';

const BESIDE_VALUE = ['@value', '@type', '@language', '@direction', '@index', '@context', '@annotation'];

export function keywordOf(context: ActiveContext, key: string): string | undefined {
  const keyword = key.startsWith('@') ? key : definitionOf(context, key)?.['@id'];
  return keyword?.startsWith('@') ? keyword : undefined;
}

/** The keyword entries of an object. `onRepeat` hears of a keyword that two keys stand for. */
export function keywordsIn(object: JsonObject, context: ActiveContext, onRepeat?: (keyword: string) => void): Keywords {
  const keywords: Record<string, Json> = {};
  for (const key in object) {
    const keyword = keywordOf(context, key);
    if (!keyword) continue;
    if (onRepeat && keyword in keywords && !['@type', '@included', '@nest'].includes(keyword)) onRepeat(keyword);
    keywords[keyword] = object[key];
  }
  return keywords;
}

export function objectFault(object: JsonObject, keywords: Keywords, context: ActiveContext): string | undefined {
  const { '@index': index, '@language': language, '@included': included } = keywords;
  if (index !== undefined && typeof index !== 'string') return '@index must be a string.';
  if (language !== undefined && language !== null && typeof language !== 'string') return '@language must be a string.';
  if ('@value' in keywords) {
    for (const keyword in keywords) if (!BESIDE_VALUE.includes(keyword)) return `A value cannot have ${keyword}.`;
  } else if ('@list' in keywords || '@set' in keywords) {
    const own = ['@list' in keywords ? '@list' : '@set', '@index', '@context'];
    const stray = Object.keys(object).find((key) => !own.includes(keywordOf(context, key) ?? ''));
    if (stray) return `A list or set cannot have “${stray}”.`;
  }
  const isNode = (item: Json): boolean =>
    isObject(item) && !Object.keys(item).some((key) => ['@value', '@list'].includes(keywordOf(context, key) ?? ''));
  return included === undefined || asArray(included).every(isNode) ? undefined : '@included must hold nodes.';
}

/** For the object under `@nest` or `@reverse`. */
export function partFault(keyword: string, keywords: Keywords): string | undefined {
  const stray = Object.keys(keywords).find((key) => (keyword === '@nest' ? key === '@value' : key !== '@context'));
  return stray && `${keyword} cannot hold ${stray}.`;
}

export function contextFault(context: Json): string | undefined {
  const isWrapped = asArray(context).some((part) => isObject(part) && '@context' in part);
  return isWrapped ? 'A context cannot define @context.' : undefined;
}
