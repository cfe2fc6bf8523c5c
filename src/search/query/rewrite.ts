import { wordsOf } from '../analysis/words.ts';
import type { SearchBudget } from '../match/budget.ts';
import type { Corpus } from '../segments/corpus.ts';
import { NO_TOKEN } from '../segments/lexicon.ts';
import { boolQuery, everything, nothing, type Query } from './query.ts';
import { numberToken, rangeQuery, valueQuery } from './ranges.ts';
import { inTurn, LeafRewriter } from './rewrite-leaves.ts';
import { type LeafSyntax, QueryError, type QuerySpan, type Syntax, type ValueType } from './syntax.ts';

/**
 * What a clause is asked of. Words may be anywhere in an `entity`; of a `resource`, which is what braces describe, they
 * name a predicate; a `predicate` or a `value` must hold them itself.
 */
type Level = 'entity' | 'resource' | 'predicate' | 'value';

interface Context {
  readonly level: Level;
  readonly boost: number;
  readonly type?: ValueType;
  /** A word that ends here is still being typed. */
  readonly unfinishedAt?: number;
}

type Twig = Extract<Syntax, { kind: 'twig' }>;

const twigQuery = (predicate: Query, values: readonly Query[], isDeep = false): Query => ({
  kind: 'twig',
  predicate,
  values,
  isDeep,
});

/** Gives undefined for a clause of nothing but punctuation, which is then left out. */
class Rewriter {
  constructor(
    private readonly corpus: Corpus,
    private readonly budget: SearchBudget,
  ) {}

  async rewrite(syntax: Syntax, context: Context): Promise<Query | undefined> {
    switch (syntax.kind) {
      case 'boost':
        return this.rewrite(syntax.inner, { ...context, boost: context.boost * syntax.factor });
      case 'typed':
        return this.rewrite(syntax.inner, { ...context, type: syntax.type });
      case 'bool': {
        const must = await this.each(syntax.must, context);
        const should = await this.each(syntax.should, context);
        const not =
          syntax.not.length === 0 ? [] : await this.each(syntax.not, { ...context, boost: 0, unfinishedAt: undefined });
        return must.length + should.length + not.length === 0 ? undefined : boolQuery({ must, should, not });
      }
      case 'twig':
      case 'object':
        if (context.level === 'predicate') {
          const hint = 'Put each twig in brackets of its own, as in (a : b) AND (c : d).';
          throw new QueryError('Only words or IRIs can stand before a colon.', hint, syntax);
        }
        return syntax.kind === 'twig' ? this.twig(syntax, context) : this.describing(syntax.members, context);
      default: {
        if (context.level !== 'resource') return this.leaf(syntax, context);
        const predicate = syntax.kind === 'title' ? undefined : await this.predicate(syntax, context);
        return predicate && twigQuery(predicate, []);
      }
    }
  }

  private each(list: readonly Syntax[], context: Context): Promise<Query[]> {
    return inTurn(list, (syntax) => this.rewrite(syntax, context));
  }

  private predicate(syntax: Syntax, { unfinishedAt }: Context): Promise<Query | undefined> {
    return this.rewrite(syntax, { level: 'predicate', boost: 0, unfinishedAt });
  }

  /** Levels take turns: predicate, value, predicate… */
  private async twig({ head, children, isDeep }: Twig, context: Context): Promise<Query> {
    if (context.level === 'value') {
      const own = (await this.rewrite(head, context)) ?? nothing();
      const below = await this.describing(children, context);
      return own.kind === 'all' ? below : boolQuery({ must: [own, below] });
    }
    // `* : [ a : b , c : d ]` is the long form of `{ a : b , c : d }`, at the top of a query too.
    const isObject = head.kind === 'any' && children.length > 1 && children.every(({ kind }) => kind === 'twig');
    if (isObject && context.level === 'entity') return this.describing(children, context);
    const values = await inTurn(
      children,
      async (child) => (await this.rewrite(child, { ...context, level: 'value' })) ?? nothing(),
    );
    return twigQuery((await this.predicate(head, context)) ?? nothing(), values, isDeep);
  }

  /** What must hold for the entity or a blank node in it, or for the resource that a value is. */
  private async describing(members: readonly Syntax[], context: Context): Promise<Query> {
    const must = await this.each(members, { ...context, level: 'resource' });
    if (must.length === 0) return nothing();
    const inner = boolQuery({ must });
    if (context.level === 'entity') return { kind: 'object', inner };
    return context.level === 'value' ? { kind: 'join', inner, boost: context.boost } : inner;
  }

  private async leaf(syntax: LeafSyntax & QuerySpan, context: Context): Promise<Query | undefined> {
    const { level, boost, type } = context;
    const { lexicon } = this.corpus;
    const scan = { lexicon, budget: this.budget };
    const leaves = new LeafRewriter(this.corpus, this.budget, boost);
    switch (syntax.kind) {
      case 'any':
        return everything();
      case 'nothing':
        return nothing();
      case 'text':
        if (type && type !== 'string') return valueQuery(syntax.text, syntax, type, scan, boost);
        return syntax.isQuoted ? leaves.phrase(wordsOf(syntax.text), syntax.slop) : this.word(syntax, leaves, context);
      case 'title':
        return leaves.phrase(wordsOf(syntax.text));
      case 'wildcard':
        return leaves.wildcard(syntax.pattern, syntax);
      case 'fuzzy':
        return leaves.fuzzy(syntax.text, syntax.edits, syntax);
      case 'range': {
        const range = await rangeQuery(syntax, type, scan, boost);
        return syntax.mayBeYear && !type
          ? boolQuery({ should: [range, await rangeQuery(syntax, 'date', scan, boost)] })
          : range;
      }
      case 'iri':
        return leaves.iri(syntax, level === 'entity');
      case 'subject': {
        const { terms, text } = await leaves.resolve({ ...syntax, ...syntax.name });
        return { kind: 'subject', text: `subject(${text})`, subjects: terms, boost };
      }
      case 'datatype':
        return { kind: 'term', text: `^^<${syntax.iri}>`, token: lexicon.datatype.find(syntax.iri), boost: 0 };
    }
  }

  /** A number is also found by its value, so that `1.5` finds `1.50`. A negative one is found only so. */
  private async word(
    { text, end }: QuerySpan & { text: string },
    leaves: LeafRewriter,
    context: Context,
  ): Promise<Query | undefined> {
    const token = context.type || context.level === 'predicate' ? NO_TOKEN : numberToken(text, this.corpus.lexicon);
    const asWords = await leaves.unquoted(text, end === context.unfinishedAt);
    const isNegative = /^-[\d.]+$/.test(text) && !context.type;
    if (token === NO_TOKEN && !isNegative) return asWords;
    const byValue: Query = { kind: 'term', text: `double(${text})`, token, boost: context.boost };
    return isNegative || !asWords ? byValue : boolQuery({ should: [asWords, byValue] });
  }
}

/** Binds a parsed query to one collection. Throws a `QueryError`. When the budget runs out, its sets are only begun. */
export async function rewrite(
  syntax: Syntax,
  corpus: Corpus,
  budget: SearchBudget,
  unfinishedAt?: number,
  boost = 1,
): Promise<Query> {
  return (await new Rewriter(corpus, budget).rewrite(syntax, { level: 'entity', boost, unfinishedAt })) ?? nothing();
}
