import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { asArray, isObject, type Json } from '../json/json.ts';
import { planNesting } from '../nesting.ts';
import type { GraphOutline } from '../outline.ts';
import { relativeIri } from '../relative-iri.ts';
import { mayUnlabel, type Pieces, prefixesFor, type WriterStyle } from '../writer.ts';
import type { Compaction } from './jsonld-compaction.ts';
import {
  type ActiveContext,
  definitionOf,
  INITIAL_CONTEXT,
  isDefined,
  isPrefix,
  keptContexts,
} from './jsonld-context.ts';
import { NodeObjects } from './jsonld-nodes.ts';
import { WritingScopes } from './jsonld-scopes.ts';
import { ContextShapes } from './jsonld-shapes.ts';

/** What the file's own context lacks, or gets wrong for these quads. */
function additions(outline: GraphOutline, style: WriterStyle, kept: ActiveContext): Record<string, unknown> {
  const added: Record<string, unknown> = {};
  const isNew = style.context === undefined;
  if (isNew && style.base && !style.isBaseImplied) added['@base'] = style.base;
  const isMadeUp = (iri: string): boolean =>
    Boolean(style.isBaseImplied && style.base?.startsWith('file:') && relativeIri(iri, style.base) !== undefined);
  const prefixes = Object.entries(isNew ? prefixesFor(outline, style) : (style.prefixes ?? {}));
  // With a prefix geo, the IRI geo:1 would be read as another.
  const schemes = new Set([...outline.bareSchemes, ...prefixes.map(([, namespace]) => namespace.split(':', 1)[0])]);
  for (const [prefix, namespace] of prefixes) {
    if (isMadeUp(namespace) || isDefined(kept, prefix) || schemes.has(prefix) || namespace === kept['@vocab']) continue;
    if (prefix === '') {
      if (isNew) added['@vocab'] = namespace;
    } else if (/[:/?#[\]@]$/.test(namespace)) added[prefix] = namespace;
    else Object.assign(added, { '@version': 1.1, [prefix]: { '@id': namespace, '@prefix': true } });
  }
  // A key is relative only to @vocab, and so is a class once there is one.
  const names = '@vocab' in added ? outline.samples : outline.predicates;
  if (isNew && [...names.keys()].some(isMadeUp)) Object.assign(added, { '@version': 1.1, '@vocab': './' });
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

const indented = (value: unknown, indent: string): string =>
  JSON.stringify(value, null, 2).replaceAll('\n', `\n${indent}`);

function* documentText(
  shapes: ContextShapes,
  context: unknown,
  active: ActiveContext,
  nodes: NodeObjects,
  ids: Compaction,
): Pieces {
  const roots = shapes.freeGraphs().map((graph) => ({ name: graph.name, members: shapes.records(graph) }));
  const [id, graph] = ['@id', '@graph'].map((keyword) => JSON.stringify(nodes.keyword(keyword, active)));
  if (roots.length === 1 && roots[0].name.termType === 'DefaultGraph' && roots[0].members.length === 1) {
    yield `${indented({ '@context': context, ...nodes.node(roots[0].members[0], active) }, '')}\n`;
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
      yield gap + indent + indented(nodes.node(member, active), indent);
      gap = ',\n';
    }
    if (isNamed) yield '\n      ]\n    }';
  }
  yield '\n  ]\n}\n';
}

/** Compact JSON-LD, under the file's own context if it had one, and otherwise under one made of its prefixes. */
export async function writeJsonLd(outline: GraphOutline, style: WriterStyle & TaskOptions): Promise<Pieces> {
  const base = style.address ?? style.base ?? '';
  const processor = keptContexts(base, style);
  const activate = async (context: unknown): Promise<ActiveContext> =>
    context === undefined ? INITIAL_CONTEXT : processor.apply(INITIAL_CONTEXT, context);
  const context = joined(style.context, additions(outline, style, await activate(style.context)));
  const active = await activate(context);

  const scopes = new WritingScopes(processor, base, style);
  const shapes = new ContextShapes(outline);
  const nodes = new NodeObjects(outline, shapes, scopes, context);
  const plan = planNesting(outline, { mayUnlabel: mayUnlabel(style), fitsList: () => true, hasAnnotations: false });
  const shaping = shapes.plan(scopes.compaction(active), mayUnlabel(style));
  const text = (): Pieces => documentText(shapes, context, active, nodes, scopes.compaction(active));
  function* whole(): Pieces {
    yield* plan;
    yield* shaping;
    yield* text();
  }
  const slicer = new Slicer(style.signal);
  for (let isLacking = WritingScopes.areNeeded(active); isLacking; isLacking = await scopes.load()) {
    for (const _ of whole()) if (slicer.due) await slicer.pause();
  }
  return whole();
}
