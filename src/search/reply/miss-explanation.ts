import type { TermId } from '../../document/term-id.ts';
import type { Explanation } from '../../profile/profile.ts';
import { termText } from '../../rdf/term-text.ts';
import { fact } from '../match/bm25.ts';
import { ANYWHERE } from '../match/matcher.ts';
import { type BoolQuery, type JoinQuery, type Query, queryText, type TwigQuery } from '../query/query.ts';
import type { SearchRun } from '../run.ts';
import { EntityTree } from '../segments/entity-tree.ts';
import { storeRows } from '../segments/row-source.ts';
import type { Segment } from '../segments/segment.ts';

const VALUES_SHOWN = 3;
const TEXT_SHOWN = 80;

export interface LocatedEntity {
  readonly segment: Segment;
  readonly doc: number;
}

export function locate({ execution }: SearchRun, subject: TermId): LocatedEntity | undefined {
  const segment = execution.settings.segments.find((each) => each.docOf(subject) >= 0);
  return segment && { segment, doc: segment.docOf(subject) };
}

const miss = (description: string, details: readonly Explanation[] = []): Explanation =>
  fact(0, description, ...details);

/** Finds the clauses that one entity fails. */
export class MissExplainer {
  private readonly tree: EntityTree;

  /** `room` is shared with the explainers of linked entities, and bounds how many values are gone into. */
  constructor(
    private readonly run: SearchRun,
    private readonly entity: LocatedEntity,
    private readonly room = { values: 40 },
  ) {
    const { graph, kinds } = run.index.corpus;
    this.tree = new EntityTree(graph.rows, kinds, storeRows(graph, kinds));
    this.tree.read(entity.segment.data.subjects[entity.doc]);
  }

  /** Only for a clause that does not hold at that node. */
  explain(query: Query, node: number): Explanation {
    const text = queryText(query);
    switch (query.kind) {
      case 'bool':
        return this.bool(query, node);
      case 'twig':
        return this.twig(query, Math.max(node, 0));
      case 'join':
        return this.join(query, node);
      case 'object':
        return this.explain(query.inner, node);
      case 'filter':
        return miss(`It does not pass the filter ${text}`);
      case 'subject':
        return miss(`It is not ${text}`);
      case 'none':
        return miss('The clause has no word to search for');
      default:
        return miss(node === ANYWHERE ? `Nothing in it matches ${text}` : `It does not match ${text}`);
    }
  }

  private bool(query: BoolQuery, node: number): Explanation {
    const { must, should, not } = query;
    const holds = (clause: Query): boolean => this.where(clause, [node]).length > 0;
    const reasons = [
      ...must.filter((clause) => !holds(clause)).map((clause) => this.explain(clause, node)),
      ...not.filter(holds).map((clause) => miss(`It matches ${queryText(clause)}, which is excluded`)),
    ];
    if (must.length === 0 && should.length > 0 && !should.some(holds)) {
      reasons.push(
        miss(
          'It matches none of the alternatives:',
          should.map((clause) => this.explain(clause, node)),
        ),
      );
    }
    return reasons.length === 1
      ? reasons[0]
      : miss(`It fails ${reasons.length} clauses of ${queryText(query)}:`, reasons);
  }

  private twig(query: TwigQuery, resource: number): Explanation {
    const { segment, doc } = this.entity;
    const name = queryText(query.predicate);
    const predicates = this.where(query.predicate, segment.childrenOf(doc, resource));
    if (predicates.length === 0) {
      return miss(
        query.isDeep ? `None of its triples matches ${queryText(query)}` : `It has no predicate that matches ${name}`,
      );
    }
    const values = predicates.flatMap((predicate) => segment.childrenOf(doc, predicate));
    const unmet = query.values.find((clause) => this.where(clause, values).length === 0);
    if (!unmet) return miss(`No one predicate has a different value for each clause of ${queryText(query)}`);
    const shown = values.slice(0, Math.max(0, Math.min(VALUES_SHOWN, this.room.values)));
    this.room.values -= shown.length;
    const details = shown.map((value) => {
      const reason = this.explain(unmet, value);
      return miss(`${this.textAt(value)}: ${reason.description}`, reason.details);
    });
    if (values.length > shown.length) details.push(miss(`and ${values.length - shown.length} more`));
    return miss(`No value under ${name} matches ${queryText(unmet)}`, details);
  }

  private join({ inner }: JoinQuery, node: number): Explanation {
    const blank = this.entity.segment.unfolded(this.entity.doc, node);
    if (blank >= 0) return this.explain(inner, blank);
    const linked = locate(this.run, this.tree.terms.data[node]);
    if (!linked) return miss('It is the subject of no triple, so there is nothing to follow');
    return new MissExplainer(this.run, linked, this.room).explain(inner, ANYWHERE);
  }

  /** A fresh matcher each time, because one that has failed has already moved past the entity. */
  private where(query: Query, nodes: readonly number[]): number[] {
    const matcher = this.run.execution.matcher(query, this.entity.segment, false);
    return nodes.filter((node) => matcher.holds(this.entity.doc, node));
  }

  private textAt(node: number): string {
    const { graph, options } = this.run.index;
    if (node >= this.tree.terms.length) return 'A value';
    const text = termText(graph.terms.term(this.tree.terms.data[node]), options.prefixes?.() ?? {});
    return text.length > TEXT_SHOWN ? `${text.slice(0, TEXT_SHOWN)}…` : text;
  }
}
