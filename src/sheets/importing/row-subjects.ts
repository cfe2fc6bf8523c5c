import { append } from '../../rdf/group-by.ts';
import { isIri } from '../../rdf/iri.ts';
import { LABEL_PREDICATES, RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { factory, type Quad, quadOf, type Term, termKey } from '../../rdf/terms.ts';
import { Problem } from '../../task/problem.ts';
import type { SheetMapping } from '../mapping/mapping.ts';
import { cellText, type SheetCell } from '../sheet.ts';
import type { SheetTable } from '../table.ts';
import type { SheetTarget } from '../target.ts';
import { type BoundColumn, piecesOf, placeOfHeader, wholeText } from './bound-columns.ts';
import { textIn } from './cell-terms.ts';
import { isShortenedCode } from './numbers.ts';
import { nameKey, type SheetResources } from './resources.ts';

/** A key as part of an IRI. No two keys give the same. */
export const keyInIri = (key: string): string =>
  key.toWellFormed().replace(/[^\p{L}\p{N}\p{M}._~-]/gu, encodeURIComponent);

export const keyText = (cell: SheetCell | undefined): string => wholeText(cell, { header: '', as: 'text' });

const indentOf = (cell: SheetCell | undefined): number => cellText(cell).search(/\S|$/);

/** Gives each row its resource, in the sheet's order, and places it in the hierarchy that the levels draw. */
export class RowSubjects {
  /** The labels of levels, the links to their parents, and the levels that have no row of their own. */
  readonly placed: Quad[] = [];
  /** The pattern's text, with the place of a column at every odd index. */
  private readonly parts: readonly (string | number)[];
  private readonly levels: readonly BoundColumn[];
  private readonly labels: readonly BoundColumn[];
  private readonly keyColumn: BoundColumn | undefined;
  /** Whether any column links to rows. If none does, a long sheet is spared an index of their names. */
  private readonly isNamedByCells: boolean;
  private readonly firstRows = new Map<string, number>();
  private readonly namesakes = new Map<string, number>();
  private readonly children = new Map<string, Term>();
  private readonly path: { depth: number; name: string; term: Term }[] = [];

  constructor(
    table: SheetTable,
    private readonly mapping: SheetMapping,
    columns: readonly BoundColumn[],
    private readonly target: SheetTarget,
    private readonly resources: SheetResources,
    private readonly note: (message: string, column: number) => void,
  ) {
    const { pattern = '' } = mapping;
    this.parts = pattern.split(/\{([^{}]*)\}/).map((part, at) => {
      const place = at % 2 === 0 ? part : placeOfHeader(table, part);
      if (place === undefined) throw new Problem(`The IRI pattern names “${part}”, but the sheet has no such column.`);
      return place;
    });
    if (pattern && (this.parts.length === 1 || !(this.isWhole || isIri(pattern.replace(/\{[^{}]*\}/g, '1'))))) {
      const hint = `Write an address with a column in braces, such as https://example.org/{${table.columns[0].header}}.`;
      throw new Problem('The IRI pattern gives no IRI for each row.', { hint });
    }
    this.keyColumn = this.parts.length === 3 ? columns.find(({ at }) => at === this.parts[1]) : undefined;
    this.isNamedByCells = columns.some(({ as }) => as === 'row');
    this.levels = columns.filter(({ as }) => as === 'level');
    this.labels = columns.filter(({ as, predicate }) => as === 'text' && LABEL_PREDICATES.includes(predicate));
  }

  /** The pattern is one column alone, which so holds IRIs. */
  private get isWhole(): boolean {
    return this.parts.length === 3 && this.parts[0] === '' && this.parts[2] === '';
  }

  /** `keyed` is what `byKey` gave. All keys are read first, so that a row without one never takes another's IRI. */
  next(cells: readonly SheetCell[], row: number, keyed: Term | undefined): Term {
    if (keyed && this.levels.length === 0 && !this.isNamedByCells) return keyed;
    const filled = this.levels.filter(({ at }) => keyText(cells[at]) !== '');
    let subject: Term | undefined;
    for (const level of filled)
      subject = this.step(level, cells[level.at], level === filled.at(-1) ? keyed : undefined);
    const name =
      filled.length > 0
        ? this.path[this.path.length - 1].name
        : this.labels.flatMap((column) => piecesOf(cells[column.at], column))[0];
    subject ??= keyed ?? this.byName(name, row);
    if (name && this.isNamedByCells && !this.resources.rowsByName.get(nameKey(name))?.at(-1)?.equals(subject))
      append(this.resources.rowsByName, nameKey(name), subject);
    return subject;
  }

  byKey(cells: readonly SheetCell[], row: number): Term | undefined {
    if (this.parts.length === 1) return undefined;
    const column = this.parts[1] as number;
    const texts = this.parts.map((part) => (typeof part === 'string' ? part : keyText(cells[part])));
    if (texts.some((text, at) => at % 2 === 1 && text === '')) {
      if (!this.isWhole) this.note('The key is empty, so this row is known by its label.', column);
      return undefined;
    }
    const term = this.isWhole
      ? this.resources.named(cellText(cells[column]).trim())
      : (this.holderOf(texts[1]) ??
        factory.namedNode(texts.map((text, at) => (at % 2 === 1 ? keyInIri(text) : text)).join('')));
    if (!term || term.termType === 'Quad') {
      this.note(`“${texts[1]}” is not an IRI, so this row is known by its label.`, column);
      return undefined;
    }
    if (isShortenedCode(texts[1]))
      this.note(`The key “${texts[1]}” has been shortened by a spreadsheet program.`, column);
    const first = this.firstRows.get(termKey(term));
    if (first === undefined) this.firstRows.set(termKey(term), row);
    else this.note(`Row ${first + 1} has the same key, so both describe one resource.`, column);
    this.resources.taken.add(term.value);
    if (this.isNamedByCells) this.resources.rowsByKey.set(texts[1], term);
    return term;
  }

  /** The one resource of the rows' type that has this key as a value, under whatever IRI. */
  private holderOf(key: string): Term | undefined {
    const { terms, index, size } = this.target.graph;
    if (size === 0 || !this.keyColumn || !this.mapping.type) return undefined;
    const [predicate, typed, type] = [this.keyColumn.predicate, RDF_TYPE, this.mapping.type].map((iri) =>
      terms.find(factory.namedNode(iri)),
    );
    const { datatype } = this.keyColumn;
    const value = terms.find(factory.literal(key, datatype && factory.namedNode(datatype)));
    const holders = index.subjects(predicate, value).filter((id) => index.has(id, typed, type));
    return holders.length === 1 ? terms.term(holders[0]) : undefined;
  }

  /** The second row called “Untitled” is the document's second resource of that name, or a new one. */
  private byName(name: string | undefined, row: number): Term {
    const { type } = this.mapping;
    if (!name) return this.resources.mint(`row ${row + 1}`, type);
    const earlier = this.namesakes.get(nameKey(name)) ?? 0;
    this.namesakes.set(nameKey(name), earlier + 1);
    // Beside a key column, a row without a key is new, and must not take over one that the sheet lists.
    const free = this.resources.inDocument(name, type).filter((term) => !this.firstRows.has(termKey(term)));
    return free[earlier] ?? this.resources.mint(name, type);
  }

  private step(level: BoundColumn, cell: SheetCell, keyed: Term | undefined): Term {
    const { path, mapping, placed, resources } = this;
    const depth = this.levels.length > 1 ? this.levels.indexOf(level) : indentOf(cell);
    while (path.length > 0 && path[path.length - 1].depth >= depth) path.pop();
    const parent = path.at(-1)?.term;
    const name = keyText(cell);
    const broader = factory.namedNode(mapping.parent ?? `${SKOS}broader`);
    const key = `${parent?.value} ${nameKey(name)}`;
    let term = keyed ?? this.children.get(key);
    if (!term) {
      const known = resources.inDocument(name, mapping.type);
      const isUnder = (child: Term): boolean => !parent || this.target.graph.has(quadOf(child, broader, parent));
      const isFirst = !this.namesakes.has(nameKey(name));
      term = known.find(isUnder) ?? (known.length === 1 && isFirst ? known[0] : resources.mint(name, mapping.type));
    }
    this.namesakes.set(nameKey(name), 1);
    if (!this.children.get(key)?.equals(term)) {
      if (mapping.type) placed.push(quadOf(term, factory.namedNode(RDF_TYPE), factory.namedNode(mapping.type)));
      placed.push(quadOf(term, factory.namedNode(level.predicate), textIn(level, name)));
      if (parent) placed.push(quadOf(term, broader, parent));
    }
    this.children.set(key, term);
    path.push({ depth, name, term });
    return term;
  }
}
