import type { BaseOptions } from '../relative-iri.ts';
import { Compaction } from './jsonld-compaction.ts';
import {
  type ActiveContext,
  baseOf,
  type ContextProcessor,
  type ContextScope,
  definitionsIn,
} from './jsonld-context.ts';

/**
 * The contexts that types and properties bring with them. Applying one is asynchronous and writing is not, so a trial
 * run notes those that it lacks, and `load` supplies them for the next.
 */
export class WritingScopes {
  private readonly compactions = new Map<ActiveContext, Compaction>();
  private readonly applied = new Map<ActiveContext, Map<string, ActiveContext>>();
  private lacking: (() => Promise<unknown>)[] = [];

  constructor(
    private readonly processor: ContextProcessor,
    private readonly address: string,
    private readonly style: BaseOptions,
  ) {}

  static areNeeded(context: ActiveContext): boolean {
    return [...definitionsIn(context)].some(([, definition]) => definition?.['@context'] !== undefined);
  }

  compaction(context: ActiveContext): Compaction {
    const known = this.compactions.get(context);
    if (known) return known;
    const base = this.style.isBaseImplied || context['@base'] ? baseOf(context, this.address) : undefined;
    const compaction = new Compaction(context, { ...this.style, base });
    this.compactions.set(context, compaction);
    return compaction;
  }

  /** `local` is the context of the term `name`, if it has one. */
  under(context: ActiveContext, name: string, local: unknown, scope: ContextScope): ActiveContext {
    if (local === undefined) return context;
    const known = this.applied.get(context) ?? new Map<string, ActiveContext>();
    this.applied.set(context, known);
    const key = `${scope} ${name} ${JSON.stringify(local)}`;
    if (!known.has(key)) {
      known.set(key, context);
      this.lacking.push(async () => known.set(key, await this.processor.apply(context, local, scope)));
    }
    return known.get(key) ?? context;
  }

  /** Whether any was lacking. */
  async load(): Promise<boolean> {
    const { lacking } = this;
    this.lacking = [];
    for (const apply of lacking) await apply();
    return lacking.length > 0;
  }
}
