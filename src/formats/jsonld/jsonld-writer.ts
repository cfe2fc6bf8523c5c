import { RDF, RDF_TYPE } from '../../rdf/namespaces.ts';
import { type Literal, writtenLanguage } from '../../rdf/terms.ts';
import { asArray, isObject, type Json } from '../json/json.ts';
import { planNesting } from '../nesting.ts';
import type { Description, GraphOutline } from '../outline.ts';
import { mayUnlabel, type Pieces, prefixesFor, type WriterStyle } from '../writer.ts';
import { Compaction, type Key } from './jsonld-compaction.ts';
import {
  type ActiveContext,
  baseOf,
  definitionOf,
  INITIAL_CONTEXT,
  isDefined,
  isPrefix,
  keptContexts,
} from './jsonld-context.ts';

/** What the file's own context lacks, or gets wrong for these quads. */
function additions(outline: GraphOutline, style: WriterStyle, kept: ActiveContext): Record<string, unknown> {
  const added: Record<string, unknown> = {};
  const isNew = style.context === undefined;
  if (isNew && style.base && !style.isBaseImplied) added['@base'] = style.base;
  const prefixes = Object.entries(isNew ? prefixesFor(outline, style) : (style.prefixes ?? {}));
  // With a prefix geo, the IRI geo:1 would be read as another.
  const schemes = new Set([...outline.bareSchemes, ...prefixes.map(([, namespace]) => namespace.split(':', 1)[0])]);
  for (const [prefix, namespace] of prefixes) {
    if (isDefined(kept, prefix) || schemes.has(prefix) || namespace === kept['@vocab']) continue;
    if (prefix === '') {
      if (isNew) added['@vocab'] = namespace;
    } else if (/[:/?#[\]@]$/.test(namespace)) added[prefix] = namespace;
    else Object.assign(added, { '@version': 1.1, [prefix]: { '@id': namespace, '@prefix': true } });
  }
  for (const scheme of outline.bareSchemes) if (isPrefix(definitionOf(kept, scheme))) added[scheme] = null;
  // A full IRI is the key of last resort, so it must not be a term that changes its values.
  for (const iri of outline.predicates.keys()) {
    const definition = definitionOf(kept, iri);
    const isOdd = definition?.reverse || definition?.['@container'] || definition?.['@context'] !== undefined;
    if (isOdd || definition?.['@type'] === '@json' || definition?.['@id'] === null) added[iri] = { '@id': iri };
  }
  return added;
}

/** One object stays one object, unless a term is withdrawn that its other terms may be built on. */
function joined(context: unknown, added: Record<string, unknown>): unknown {
  if (Object.keys(added).length === 0) return context;
  if (context === undefined) return added;
  const isMerged = isObject(context) && !Object.values(added).includes(null);
  return isMerged ? { ...context, ...added } : [...asArray(context as Json), added];
}

class NodeObjects {
  constructor(
    private readonly outline: GraphOutline,
    private readonly compaction: Compaction,
    readonly keyword: (keyword: string) => string,
  ) {}

  node(description: Description): object {
    const { compaction, keyword } = this;
    const entries = new Map<string, { key: Key; values: unknown[]; tags: string[] }>();
    description.objects.forEach((object, at) => {
      const predicate = description.predicates[at].value;
      const nested = this.outline.nestedAt(description, at);
      const isClass = predicate === RDF_TYPE && object.termType === 'NamedNode' && !nested;
      const isList = nested?.isList || (object.termType === 'NamedNode' && object.value === `${RDF}nil` && !nested);
      let key: Key = { name: isClass ? keyword('@type') : RDF_TYPE };
      if (predicate !== RDF_TYPE) key = compaction.key(predicate, isList ? 'list' : object);
      // A key for lists holds only one.
      if (key.container === '@list' && entries.has(key.name)) key = compaction.key(predicate, object);
      const entry = entries.get(key.name) ?? { key, values: [], tags: [] };
      entries.set(key.name, entry);
      if (key.container === '@language') entry.tags.push(writtenLanguage(object as Literal));
      if (isClass) entry.values.push(compaction.name(object.value));
      else if (key.container === '@list') entry.values = this.items(nested, key);
      else entry.values.push(key.container === '@language' ? object.value : this.value(description, at, key));
    });

    const node: Record<string, unknown> = Object.create(null);
    if (!description.isAnonymous) node[keyword('@id')] = compaction.id(description.subject);
    const oneOrAll = (values: unknown[]): unknown => (values.length === 1 ? values[0] : values);
    for (const [name, { key, values, tags }] of entries) {
      const texts = (tag: string): unknown => oneOrAll(values.filter((_, at) => tags[at] === tag));
      if (key.container === '@language')
        node[name] = Object.fromEntries([...new Set(tags)].map((tag) => [tag, texts(tag)]));
      else node[name] = key.container ? values : oneOrAll(values);
    }
    return node;
  }

  private items(list: Description | undefined, key: Key): unknown[] {
    return list ? Array.from(this.outline.items(list), ([cell, at]) => this.value(cell, at, key)) : [];
  }

  private value(holder: Description, position: number, key: Key): unknown {
    const nested = this.outline.nestedAt(holder, position);
    if (!nested) return this.compaction.value(holder.objects[position], key);
    return nested.isList ? { '@list': this.items(nested, key) } : this.node(nested);
  }
}

const indented = (value: unknown, indent: string): string =>
  JSON.stringify(value, null, 2).replaceAll('\n', `\n${indent}`);

function* documentText(
  outline: GraphOutline,
  style: WriterStyle,
  context: unknown,
  nodes: NodeObjects,
  ids: Compaction,
): Pieces {
  yield* planNesting(outline, { mayUnlabel: mayUnlabel(style), fitsList: () => true, hasAnnotations: false });
  const roots = Array.from(outline.graphs.values(), ({ name, descriptions }) => ({
    name,
    members: [...descriptions.values()].filter(({ parent }) => !parent),
  }));
  const [id, graph] = ['@id', '@graph'].map((keyword) => JSON.stringify(nodes.keyword(keyword)));
  if (roots.length === 1 && roots[0].name.termType === 'DefaultGraph' && roots[0].members.length === 1) {
    yield `${indented({ '@context': context, ...nodes.node(roots[0].members[0]) }, '')}\n`;
    return;
  }
  yield `{\n${context === undefined ? '' : `  "@context": ${indented(context, '  ')},\n`}  ${graph}: [`;
  let gap = '\n';
  for (const { name, members } of roots) {
    const isNamed = name.termType !== 'DefaultGraph';
    const indent = isNamed ? '        ' : '    ';
    if (isNamed) {
      yield `${gap}    {\n      ${id}: ${JSON.stringify(ids.id(name))},\n      ${graph}: [`;
      gap = '\n';
    }
    for (const member of members) {
      yield gap + indent + indented(nodes.node(member), indent);
      gap = ',\n';
    }
    if (isNamed) yield '\n      ]\n    }';
  }
  yield '\n  ]\n}\n';
}

/** Compact JSON-LD, under the file's own context if it had one, and otherwise under one made of its prefixes. */
export async function writeJsonLd(outline: GraphOutline, style: WriterStyle): Promise<Pieces> {
  const base = style.address ?? style.base ?? '';
  const processor = keptContexts(base, style);
  const activate = async (context: unknown): Promise<ActiveContext> =>
    context === undefined ? INITIAL_CONTEXT : processor.apply(INITIAL_CONTEXT, context);
  const context = joined(style.context, additions(outline, style, await activate(style.context)));
  const active = await activate(context);

  const hasBase = style.isBaseImplied || active['@base'];
  const compaction = new Compaction(active, { ...style, base: hasBase ? baseOf(active, base) : undefined });
  // Only the aliases that the file itself defines: schema.org has "id" and "type", but hardly anyone writes them.
  const ownTerms = asArray(context as Json)
    .filter(isObject)
    .flatMap(Object.keys);
  const aliases = new Map(ownTerms.map((term) => [definitionOf(active, term)?.['@id'], term]));
  const nodes = new NodeObjects(outline, compaction, (keyword) => aliases.get(keyword) ?? keyword);
  return documentText(outline, style, context, nodes, compaction);
}
