import { isObject, type Json } from '../../formats/json/json.ts';
import {
  type ActiveContext,
  definitionOf,
  INITIAL_CONTEXT,
  isDefined,
  isPrefix,
} from '../../formats/jsonld/jsonld-context.ts';
import { keywordOf } from '../../formats/jsonld/jsonld-rules.ts';
import type { PatchJob } from '../job.ts';
import { JsonNode } from '../json/json-node.ts';
import type { PrefixEdits } from '../prefix-edits.ts';
import { sortedPlaces } from '../sorted.ts';
import type { Survey } from './survey.ts';

/** A namespace that ends otherwise is a prefix only if its definition says so. */
const definitionFor = (namespace: string): Json =>
  /[:/?#[\]@]$/.test(namespace) ? namespace : { '@id': namespace, '@prefix': true };

/** The strings, and the JSON, that are a literal's text. */
function literalsIn({ statements }: Survey): Set<JsonNode> {
  const texts = new Set<JsonNode>();
  for (const { at, quad, entry } of statements) {
    if (quad.object.termType !== 'Literal') continue;
    const value = at.children.find(({ key = '' }) => keywordOf(entry?.context ?? INITIAL_CONTEXT, key) === '@value');
    texts.add(value ?? at);
  }
  return texts;
}

/** Puts `start` for `prefix:` in every key and IRI, and renames or removes the prefix's definitions. */
function respell(
  root: JsonNode,
  texts: ReadonlySet<JsonNode>,
  prefix: string,
  start: string,
  define: (node: JsonNode) => void,
): void {
  const uses = (name: Json | undefined): name is string =>
    typeof name === 'string' && name.startsWith(`${prefix}:`) && !name.startsWith(`${prefix}://`);
  const respelt = (name: string): string => start + name.slice(prefix.length + 1);
  const visit = (node: JsonNode, isInContext: boolean): void => {
    if (uses(node.key) && !node.parent?.child(respelt(node.key))) node.rename(respelt(node.key));
    if (texts.has(node)) return;
    if (isInContext && node.key === prefix) define(node);
    else if (node.isScalar && uses(node.value)) node.set(respelt(node.value));
    else for (const child of [...node.children]) visit(child, isInContext || child.key === '@context');
  };
  visit(root, false);
}

function declare(first: JsonNode, prefix: string, namespace: string): void {
  const context = first.child('@context') ?? first.insert(new JsonNode({}), '@context', 0);
  const last = context.items.at(-1);
  const part = last?.isObject ? last : context.asArray().insert(new JsonNode({}));
  const others = part.children.filter(
    ({ key = '', value }) => !key.startsWith('@') && typeof value === 'string' && /[/#]$/.test(value),
  );
  const next =
    others[
      sortedPlaces(
        others.map(({ key = '' }) => key),
        3,
      )?.(prefix) ?? others.length
    ];
  const index = next
    ? part.children.indexOf(next)
    : others.length > 0
      ? part.children.indexOf(others[others.length - 1]) + 1
      : undefined;
  part.insert(new JsonNode(definitionFor(namespace)), prefix, index);
}

/**
 * Brings the context's prefixes into line with the document's. A name that would change what the file means, because
 * it is a term, a key or a scheme there, is not declared.
 */
export function editPrefixes(
  { text, fates }: PatchJob,
  root: JsonNode,
  survey: Survey,
  context: ActiveContext,
  edits: PrefixEdits,
): void {
  const first = root.items.find((node) => node.isObject);
  if (!first) return;
  const schemes = new Set(
    fates.incoming.flatMap(({ subject, predicate, object, graph }) =>
      [subject, predicate, object, graph].flatMap(({ termType, value }) =>
        termType === 'NamedNode' ? (/^[^:]+(?=:(?!\/\/))/.exec(value) ?? []) : [],
      ),
    ),
  );
  const isFree = (prefix: string, namespace: string): boolean => {
    const definition = definitionOf(context, prefix);
    if (isPrefix(definition) && definition?.['@id'] === namespace) return true;
    const isUsed = new RegExp(`"${prefix.replaceAll('.', '\\.')}(?:"\\s*:|:(?![ /]))`).test(text);
    return prefix !== '' && !isDefined(context, prefix) && !schemes.has(prefix) && !isUsed;
  };
  const added = [...edits.added];
  const texts = literalsIn(survey);
  for (const [prefix, now] of edits.changed) {
    const namespace = definitionOf(context, prefix)?.['@id'];
    const isOwn = first.child('@context')?.items.some((part) => part.child(prefix));
    if (!isOwn || !namespace) {
      if (now) added.push(now);
      continue;
    }
    const isRenamed = now && now[0] !== prefix && isFree(...now) && !isDefined(context, now[0]);
    respell(root, texts, prefix, isRenamed ? `${now[0]}:` : namespace, (node) => {
      const { value } = node;
      if (isRenamed) node.rename(now[0]);
      else if (now?.[0] === prefix) node.assign(isObject(value) ? { ...value, '@id': now[1] } : definitionFor(now[1]));
      else node.remove();
    });
  }
  for (const [prefix, namespace] of added) if (isFree(prefix, namespace)) declare(first, prefix, namespace);
}
