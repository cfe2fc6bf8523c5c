// The parts of the package "jsonld" that process contexts. It ships no types.
declare module 'jsonld/lib/context.js' {
  export interface TermDefinition {
    readonly '@id': string | null;
    readonly '@type'?: string;
    readonly '@container'?: readonly string[];
    readonly '@language'?: string | null;
    readonly '@direction'?: 'ltr' | 'rtl' | null;
    readonly '@index'?: string;
    readonly '@nest'?: string;
    readonly '@context'?: unknown;
    readonly reverse?: boolean;
    readonly _prefix?: boolean;
  }

  export interface ActiveContext {
    readonly mappings: ReadonlyMap<string, TermDefinition | null>;
    readonly '@base'?: string | null;
    readonly '@vocab'?: string;
    readonly '@language'?: string;
    readonly '@direction'?: 'ltr' | 'rtl';
    /** Set when this context does not reach into nested nodes. */
    readonly previousContext?: ActiveContext;
  }

  const contexts: {
    getInitialContext(options: object): ActiveContext;
    process(request: {
      activeCtx: ActiveContext;
      localCtx: unknown;
      options: object;
      propagate?: boolean;
      overrideProtected?: boolean;
    }): Promise<ActiveContext>;
    expandIri(context: ActiveContext, value: string, relativeTo: { vocab: boolean }, options: object): string | null;
  };
  // biome-ignore lint/style/noDefaultExport: a CommonJS module
  export default contexts;
}

declare module 'jsonld/lib/ContextResolver.js' {
  // biome-ignore lint/style/noDefaultExport: a CommonJS module
  export default class ContextResolver {
    constructor(options: { sharedCache: Map<string, unknown> });
  }
}
