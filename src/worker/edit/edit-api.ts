import type { Change } from '../../document/change.ts';
import type { RdfDocument } from '../../document/document.ts';
import { readPasted, rowsAsText } from '../../document/edit/clipboard.ts';
import { countDuplicates, planReplacement, type Replacement } from '../../document/edit/find-replace.ts';
import { withFreshBlanks } from '../../document/edit/fresh-blanks.ts';
import { type PrefixEntry, prefixFault } from '../../document/edit/prefix-table.ts';
import { renameEverywhere, rewriteRows, rowsMentioning, withTerm } from '../../document/edit/rewrite.ts';
import { isLiteralText, readDraft, type TermDraft } from '../../rdf/draft.ts';
import { POSITIONS, type Position, TermParser } from '../../rdf/parse-term.ts';
import type { Prefixes } from '../../rdf/prefixes.ts';
import { isBareLiteral } from '../../rdf/term-text.ts';
import type { QuadView, TermView } from '../../rdf/term-view.ts';
import { type Quad, quadOf, quadTerms, type TermKey, termFromKey } from '../../rdf/terms.ts';
import { missingPrefixes } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { type Ranges, rowsInRanges, tableView } from '../table/table-state.ts';
import { workspace } from '../workspace.ts';

/** How a draft would be taken, were it committed. */
export interface DraftReading {
  readonly term: TermView;
  readonly newPrefixes: readonly string[];
  /** Whether the language and datatype controls apply. */
  readonly isLiteralText: boolean;
}

export interface EditOutcome {
  /** Rows added or altered. */
  readonly count: number;
  /** Triples that were there already. */
  readonly duplicates: number;
  /** The row to go to. */
  readonly row?: number;
}

export interface ReplacementPreview {
  readonly count: number;
  readonly duplicates: number;
  readonly samples: readonly { readonly row: number; readonly before: QuadView; readonly after: QuadView }[];
}

const PREVIEWED_ROWS = 100;
const MAX_COPIED_ROWS = 200_000;

/** Pasting back what was copied here keeps its blank nodes; other text gets nodes of its own. */
let lastCopied: { readonly documentId: string; readonly text: string } | undefined;

const parserFor = (document: RdfDocument): TermParser => new TermParser(document.prefixes, document.base);

async function commit(change: Change, newPrefixes: Prefixes = {}): Promise<EditOutcome> {
  const { graph, prefixes } = workspace.requireDocument();
  const alters = change.removed.length > 0 || change.added.some((quad) => !graph.has(quad));
  const declares = alters && Object.keys(newPrefixes).length > 0;
  const applied = await workspace.commit(declares ? { ...change, prefixes: { ...prefixes, ...newPrefixes } } : change);
  const count = applied?.added.length ?? 0;
  const [first] = applied?.added.length ? applied.added : change.added;
  return { count, duplicates: change.added.length - count, row: first && graph.rowOf(first) };
}

function replacementChange(replacement: Replacement, signal: AbortSignal): Promise<Change> {
  return planReplacement(workspace.requireDocument().graph, tableView().rows().slice(), replacement, signal);
}

export const editApi = {
  read(draft: TermDraft, position: Position): DraftReading {
    const document = workspace.requireDocument();
    const parser = parserFor(document);
    const term = readDraft(draft, position, parser);
    return {
      term: workspace.view(term),
      newPrefixes: Object.keys(parser.newPrefixes),
      isLiteralText: isLiteralText(draft, parser),
    };
  },

  /** `was` is the term that the editor opened on, if it knows; a row that has changed since is not overwritten. */
  setTerm(row: number, position: number, was: TermKey | undefined, draft: TermDraft): Promise<EditOutcome> {
    const document = workspace.requireDocument();
    const { graph } = document;
    if (
      !graph.rows.isFilled(row) ||
      (was !== undefined && !quadTerms(graph.quad(row))[position].equals(termFromKey(was)))
    ) {
      throw new Problem('This triple changed while you were editing it.', { hint: 'Press Escape and edit it again.' });
    }
    const parser = parserFor(document);
    const term = readDraft(draft, POSITIONS[position], parser);
    const change = rewriteRows(graph, `Edit ${POSITIONS[position]}`, [row], (quad) => withTerm(quad, position, term));
    // A bare number that is only given another value needs no xsd: declared.
    return commit(change, term.termType === 'Literal' && isBareLiteral(term) ? {} : parser.newPrefixes);
  },

  countMentions: (key: TermKey): number => rowsMentioning(workspace.requireDocument().graph, termFromKey(key)).length,

  renameEverywhere(from: TermKey, to: string): Promise<EditOutcome> {
    const document = workspace.requireDocument();
    const parser = parserFor(document);
    const change = renameEverywhere(document.graph, termFromKey(from), parser.parse(to, 'subject'));
    return commit(change, parser.newPrefixes);
  },

  /** `texts` is what was typed for each position. A `Problem`'s code is the position at fault. */
  add(texts: readonly string[]): Promise<EditOutcome> {
    const parser = parserFor(workspace.requireDocument());
    const [subject, predicate, object, graph] = POSITIONS.map((position, at) => {
      try {
        return parser.parse(texts[at] ?? '', position);
      } catch (error) {
        throw error instanceof Problem ? new Problem(error.message, { ...error.details, code: position }) : error;
      }
    });
    return commit(
      { label: 'Add triple', removed: [], added: [quadOf(subject, predicate, object, graph)] },
      parser.newPrefixes,
    );
  },

  async remove(ranges: Ranges): Promise<number> {
    const removed = [...workspace.requireDocument().graph.quads(rowsInRanges(ranges))];
    await workspace.commit({ label: `Delete ${plural(removed.length, 'row')}`, removed, added: [] });
    return removed.length;
  },

  /** Copies rows with another term in one position, since a graph cannot hold the same triple twice. */
  duplicate(ranges: Ranges, position: number, text: string): Promise<EditOutcome> {
    const document = workspace.requireDocument();
    const parser = parserFor(document);
    const term = parser.parse(text, POSITIONS[position]);
    const added = Array.from(document.graph.quads(rowsInRanges(ranges)), (quad) => withTerm(quad, position, term));
    return commit({ label: `Duplicate ${plural(added.length, 'row')}`, removed: [], added }, parser.newPrefixes);
  },

  copy(ranges: Ranges): string {
    const { graph, id } = workspace.requireDocument();
    const rows = rowsInRanges(ranges);
    if (rows.length > MAX_COPIED_ROWS) {
      throw new Problem(`The clipboard takes at most ${plural(MAX_COPIED_ROWS, 'row')}.`, {
        hint: 'Export them instead.',
      });
    }
    lastCopied = { documentId: id, text: rowsAsText(graph.quads(rows)) };
    return lastCopied.text;
  },

  async paste(text: string): Promise<EditOutcome> {
    const { graph, prefixes, base, id } = workspace.requireDocument();
    const pasted = await readPasted(text, prefixes, base);
    if (pasted.quads.length === 0) throw new Problem('The pasted text holds no triples.');
    const isOwn = lastCopied?.documentId === id && lastCopied.text === text.replaceAll('\r\n', '\n');
    const added: readonly Quad[] = isOwn ? pasted.quads : withFreshBlanks(graph, pasted.quads);
    return commit({ label: `Paste ${plural(added.length, 'row')}`, removed: [], added }, pasted.prefixes);
  },

  async previewReplacement(replacement: Replacement, signal: AbortSignal): Promise<ReplacementPreview> {
    const change = await replacementChange(replacement, signal);
    return {
      count: change.added.length,
      duplicates: countDuplicates(workspace.requireDocument().graph, change),
      samples: change.removed.slice(0, PREVIEWED_ROWS).map((quad, index) => ({
        row: change.rows?.[index] ?? index,
        before: workspace.viewQuad(quad),
        after: workspace.viewQuad(change.added[index]),
      })),
    };
  },

  replace: async (replacement: Replacement, signal: AbortSignal): Promise<EditOutcome> =>
    commit(await replacementChange(replacement, signal)),

  /** Well-known prefixes that would shorten the predicates, classes and datatypes in use. */
  suggestPrefixes(): Prefixes {
    const { graph, prefixes } = workspace.requireDocument();
    const seen = new Set<number>();
    const { rows, terms } = graph;
    const isTyped = (id: number): boolean => terms.key(id)[0] !== '"' || terms.key(id).includes('"^^');
    const telling = rows.inOrder().filter((row) => {
      const before = seen.size;
      seen.add(rows.predicates[row]);
      if (!seen.has(rows.objects[row]) && isTyped(rows.objects[row])) seen.add(rows.objects[row]);
      return seen.size > before;
    });
    return missingPrefixes(graph.quads(telling), prefixes);
  },

  async setPrefixes(entries: readonly PrefixEntry[]): Promise<void> {
    const fault = entries.map((_, index) => prefixFault(entries, index)).find(Boolean);
    if (fault) throw new Problem(fault);
    if (JSON.stringify(entries) === JSON.stringify(Object.entries(workspace.requireDocument().prefixes))) return;
    await workspace.commit({ label: 'Edit prefixes', removed: [], added: [], prefixes: Object.fromEntries(entries) });
  },
};
