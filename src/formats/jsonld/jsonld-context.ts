/// <reference path="./jsonld.d.ts" />
import ContextResolver from 'jsonld/lib/ContextResolver.js';
import contexts, { type ActiveContext, type TermDefinition } from 'jsonld/lib/context.js';
import { hasScheme, resolveIri } from '../../rdf/iri.ts';
import { describeError, isCancellation, Problem } from '../../task/problem.ts';
import { editionHas, editionOf } from '../edition.ts';
import { isObject } from '../json/json.ts';
import type { FileReading } from '../reader.ts';
import type { Source } from '../source.ts';

export type { ActiveContext, TermDefinition } from 'jsonld/lib/context.js';

/** Where a context is declared. One on a type does not reach into nested nodes; one on a property may redefine any term. */
export type ContextScope = 'node' | 'type' | 'property';

const SCHEMA_ORG = /^https?:\/\/(?:www\.)?schema\.org(?:\/(?:docs\/jsonldcontext\.json(?:ld)?)?)?$/;
const PROCESSING = { processingMode: 'json-ld-1.1' };

export const INITIAL_CONTEXT: ActiveContext = contexts.getInitialContext(PROCESSING);

// How the library lays out a processed context is not published, so it is read only here, and its version is pinned.
export const definitionsIn = (context: ActiveContext): Iterable<[string, TermDefinition | null]> => context.mappings;
export const isDefined = (context: ActiveContext, term: string): boolean => context.mappings.has(term);
export const definitionOf = (context: ActiveContext, term: string): TermDefinition | undefined =>
  context.mappings.get(term) ?? undefined;
export const isPrefix = (definition: TermDefinition | undefined): boolean => definition?._prefix === true;
/** What holds in a nested node: this context, unless it does not reach that far. */
export const outerContext = (context: ActiveContext): ActiveContext => context.previousContext ?? context;

/** A term, compact IRI or keyword in full. It may still be relative; null when the context says to ignore it. */
export function expandTerm(context: ActiveContext, value: string, vocab: boolean): string | null {
  return contexts.expandIri(context, value, { vocab }, PROCESSING);
}

/** What relative IRIs resolve against under this context; undefined when it says that nothing does. */
export function baseOf(context: ActiveContext, documentBase: string): string | undefined {
  const base = context['@base'];
  return base === null ? undefined : base && hasScheme(base) ? base : resolveIri(base ?? '', documentBase);
}

export class ContextProblem extends Problem {
  constructor(
    message: string,
    readonly term: string | undefined,
    cause: unknown,
  ) {
    super(message, { code: 'syntax' }, { cause });
  }
}

/** Applies the contexts of one file. */
export class ContextProcessor {
  private readonly options: object;
  private readonly known = new WeakMap<ActiveContext, Map<unknown, ActiveContext>[]>();
  /** The library wraps a loader's failure in general advice; this keeps the real one. */
  private loadFailure: unknown;

  constructor({ base, loadContext, has }: Pick<FileReading, 'base' | 'loadContext' | 'has'>) {
    const documentLoader = async (url: string): Promise<object> => {
      try {
        const document = SCHEMA_ORG.test(url)
          ? (await import('./schema-org-context.ts')).schemaOrgContext(has('schemaOrgPrefixes'))
          : await loadContext(url);
        if (!isObject(document) || !('@context' in document)) throw new Problem('It holds no “@context”.');
        return { documentUrl: url, document: structuredClone(document) };
      } catch (cause) {
        const message = `The JSON-LD context ${url} could not be loaded. ${describeError(cause)}`;
        const hint = 'Choose a copy of it as a file, or paste the context in place of its address.';
        this.loadFailure = isCancellation(cause)
          ? cause
          : new Problem(message, { code: 'context', hint, address: url }, { cause });
        throw cause;
      }
    };
    const contextResolver = new ContextResolver({ sharedCache: new Map() });
    this.options = { ...PROCESSING, base, documentLoader, contextResolver };
  }

  async apply(active: ActiveContext, local: unknown, scope: ContextScope = 'node'): Promise<ActiveContext> {
    const caches = this.known.get(active) ?? [new Map(), new Map(), new Map()];
    this.known.set(active, caches);
    const cache = caches[['node', 'type', 'property'].indexOf(scope)];
    // Records often repeat one context, word for word.
    const key = scope === 'node' ? JSON.stringify(local) : local;
    try {
      const result = cache.get(key) ?? (await this.process(active, local, scope));
      cache.set(key, result);
      return result;
    } catch (cause) {
      const { loadFailure } = this;
      this.loadFailure = undefined;
      if (loadFailure) throw loadFailure;
      const reason = describeError(cause).replace(/^Invalid JSON-LD syntax; /, '');
      const term = await this.faultyTerm(active, local, scope, describeError(cause));
      const where = term === undefined ? '' : ` at “${term}”`;
      throw new ContextProblem(`The JSON-LD context is not valid${where}: ${reason}`, term, cause);
    }
  }

  /** The library seldom names the term. It is the first key with which the context fails in the same way. */
  private async faultyTerm(
    active: ActiveContext,
    local: unknown,
    scope: ContextScope,
    message: string,
  ): Promise<string | undefined> {
    const parts: unknown[] = [local].flat();
    const keys = parts.flatMap((part, at) =>
      isObject(part) ? Object.keys(part).map((key, index) => ({ part, at, key, index })) : [],
    );
    const failsUpTo = ({ part, at, index }: (typeof keys)[number]): Promise<boolean> => {
      const start = [...parts.slice(0, at), Object.fromEntries(Object.entries(part).slice(0, index + 1))];
      return this.process(active, start, scope).then(
        () => false,
        (error) => describeError(error) === message,
      );
    };
    let [low, high] = [0, keys.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (await failsUpTo(keys[middle])) high = middle;
      else low = middle + 1;
    }
    return keys[low]?.key;
  }

  private process(active: ActiveContext, local: unknown, scope: ContextScope): Promise<ActiveContext> {
    return contexts.process({
      activeCtx: active,
      localCtx: JSON.parse(JSON.stringify(local)),
      options: this.options,
      propagate: scope !== 'type',
      overrideProtected: scope === 'property',
    });
  }
}

/** Applies contexts as they were when the source was read, without the network. */
export function keptContexts(base: string, source: Pick<Source, 'remoteContexts' | 'edition'>): ContextProcessor {
  const { remoteContexts = {} } = source;
  return new ContextProcessor({
    base,
    has: (change) => editionHas(editionOf(source), change),
    async loadContext(url) {
      if (Object.hasOwn(remoteContexts, url)) return remoteContexts[url];
      throw new Problem('It was not kept with the document.');
    },
  });
}
