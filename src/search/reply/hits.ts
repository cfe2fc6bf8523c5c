import { bestText } from '../../document/labels.ts';
import { DEFAULT_GRAPH, type TermId } from '../../document/term-id.ts';
import { DESCRIPTION_PREDICATES } from '../../rdf/namespaces.ts';
import { termText } from '../../rdf/term-text.ts';
import { hostOf, namespacePart, readableName } from '../analysis/names.ts';
import { textOfKey } from '../analysis/values.ts';
import { LIMITS } from '../limits.ts';
import { ANYWHERE } from '../match/matcher.ts';
import type { Ranked } from '../match/top-hits.ts';
import type { Query } from '../query/query.ts';
import type { Highlighted, HitField, HitFields, SearchHit, Snippet } from '../request.ts';
import type { SearchRun } from '../run.ts';
import { CLASS, EntityTree, LABEL, PREDICATE } from '../segments/entity-tree.ts';
import { type RowSource, storeRows } from '../segments/row-source.ts';
import { blankHeading } from './blank-heading.ts';
import { evidenceOf, excerpt, Highlighter } from './highlight.ts';

const DEFAULT_FIELDS: readonly HitField[] = ['updated', 'formats', 'explicit_content_size', 'explicit_content_length'];
const MOST_SNIPPETS = 3;
const utf8 = new TextEncoder();

/** Reads what the reply says of each ranked entity from the graph, as the index stores no text. */
export class HitReader {
  private readonly source: RowSource;
  private readonly highlighter: Highlighter;
  private tree!: EntityTree;

  constructor(
    private readonly run: SearchRun,
    private readonly wanted: readonly HitField[] = DEFAULT_FIELDS,
  ) {
    const { graph, kinds, lexicon } = run.index.corpus;
    this.source = storeRows(graph, kinds);
    this.highlighter = new Highlighter(lexicon);
  }

  /** Undefined when an edit has meanwhile removed the entity. */
  read({ segment, doc, subject, score, fit }: Ranked): SearchHit | undefined {
    const { index, execution, request } = this.run;
    const { corpus } = index;
    const { graph } = corpus;
    this.tree = new EntityTree(graph.rows, corpus.kinds, this.source);
    if (!this.tree.read(subject)) return undefined;
    const matcher = execution.matcher(request.query, segment, false);
    const nodeCount = segment.span(doc, 0);
    // The tree differs from the indexed one only after an edit, or past the limit on shared blank nodes.
    const isSameTree = nodeCount === this.tree.terms.length;
    const evidence =
      isSameTree && matcher.holds(doc, ANYWHERE) ? evidenceOf(matcher, nodeCount) : new Map<number, Query[]>();
    const link = graph.terms.key(subject);
    const title = corpus.labelsOf(subject, this.source);
    const text = title[0] ?? (corpus.kinds.isIri(subject) ? readableName(link) : blankHeading(index, subject));
    const isHeading = (node: number): boolean =>
      title.length === 0 ? node === 0 : this.tree.roles.data[node] === LABEL && textOfKey(this.keyAt(node)) === text;
    const inHeading = [...evidence].flatMap(([node, leaves]) => (isHeading(node) ? leaves : []));
    const description = bestText(graph, graph.terms.term(subject), corpus.languages(), DESCRIPTION_PREDICATES);
    return {
      link,
      title,
      heading: excerpt({ text, marks: this.highlighter.marks(text, inHeading, title.length === 0) }),
      description: description && excerpt({ text: description, marks: [] }).text,
      types: this.keysOf(CLASS),
      snippets: this.snippets(
        [...evidence].filter(([node]) => node > 0 && !isHeading(node)),
        inHeading,
      ),
      score,
      fit,
      fields: this.fields(subject),
      collection: index.name,
    };
  }

  /** Chosen to show as many different clauses as they can. A predicate that matched is shown by its first value. */
  private snippets(evidence: [node: number, leaves: Query[]][], inHeading: readonly Query[]): Snippet[] {
    const { roles } = this.tree;
    const shown = new Set(inHeading);
    const worth = ([node, leaves]: [number, Query[]]): number =>
      leaves.filter((leaf) => !shown.has(leaf)).length * 4 + (roles.data[node] === PREDICATE ? 0 : 2);
    const snippets: Snippet[] = [];
    let left = evidence;
    while (snippets.length < MOST_SNIPPETS && left.length > 0) {
      const best = left.reduce((a, b) => (worth(b) > worth(a) ? b : a));
      if (worth(best) === 0) break;
      const isPredicate = roles.data[best[0]] === PREDICATE;
      const node = isPredicate ? best[0] + 1 : best[0];
      snippets.push({
        predicate: this.keyAt(this.parentOf(node)),
        ...excerpt(this.value(node, isPredicate ? [] : best[1])),
      });
      for (const leaf of best[1]) shown.add(leaf);
      left = left.filter(([other]) => other !== best[0] && other !== node);
    }
    return snippets;
  }

  /** A link is shown by the label or name that matched. What matched as a whole, as in a range, is marked whole. */
  private value(node: number, leaves: readonly Query[]): Highlighted {
    const { corpus } = this.run.index;
    const { kinds, graph } = corpus;
    const term = this.tree.terms.data[node];
    const key = graph.terms.key(term);
    const texts = kinds.isLiteral(term)
      ? [textOfKey(key)]
      : corpus.labelsOf(term, this.source).slice(0, LIMITS.linkLabels);
    if (kinds.isIri(term)) texts.push(readableName(key));
    else if (!kinds.isLiteral(term)) texts.push(kinds.isBlank(term) ? '[…]' : termText(graph.terms.term(term)));
    for (const text of texts) {
      const marks = this.highlighter.marks(text, leaves, !kinds.isLiteral(term));
      if (marks.length > 0) return { text, marks };
    }
    const isWhole = leaves.some(({ kind }) => kind !== 'all' && kind !== 'bool');
    return { text: texts[0], marks: isWhole ? [[0, texts[0].length]] : [] };
  }

  private fields(subject: TermId): HitFields {
    const { index } = this.run;
    const { graph } = index;
    const rows = this.tree.rows.data.subarray(0, this.tree.rows.length);
    const origin = index.options.originOf?.(subject);
    const bytesOf = (term: TermId): number =>
      term === DEFAULT_GRAPH ? 0 : utf8.encode(termText(graph.terms.term(term))).length + 1;
    const readers: { [Field in keyof HitFields]-?: () => HitFields[Field] } = {
      class: () => this.keysOf(CLASS),
      predicate: () => this.keysOf(PREDICATE),
      ontology: () => [...new Set([...this.keysOf(CLASS), ...this.keysOf(PREDICATE)].map(namespacePart))],
      domain: () => hostOf(graph.terms.key(subject)),
      explicit_content_size: () => rows.length,
      explicit_content_length: () =>
        rows.reduce((sum, row) => graph.rows.ids(row).reduce((bytes, term) => bytes + bytesOf(term), sum + 2), 0),
      updated: () => origin?.date,
      formats: () => origin?.formats,
    };
    return Object.fromEntries(
      this.wanted.flatMap((field) => (field === 'link' || field === 'title' ? [] : [[field, readers[field]()]])),
    );
  }

  private keyAt(node: number): string {
    return this.run.index.graph.terms.key(this.tree.terms.data[node]);
  }

  private keysOf(role: number): string[] {
    const { roles } = this.tree;
    const keys = new Set<string>();
    for (let node = 0; node < roles.length; node++) if (roles.data[node] === role) keys.add(this.keyAt(node));
    return [...keys];
  }

  private parentOf(node: number): number {
    let parent = node - 1;
    while (parent + this.tree.spans.data[parent] <= node) parent--;
    return parent;
  }
}
