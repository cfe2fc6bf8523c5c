// Guesses a mapping. For each column the surest sign wins: a header that names a property, the property under which
// the document already has these values, one that the document uses under that name, a usual word, a vocabulary's
// term. What is left gets a property of its own, so that no column is dropped.
import type { VocabularyTerm } from '../../document/edit/completion.ts';
import { bestText } from '../../document/labels.ts';
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import {
  DCTERMS,
  DESCRIPTION_PREDICATES,
  FOAF,
  LABEL_PREDICATES,
  RDF_TYPE,
  RDFS,
  SCHEMA,
  SKOS,
} from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory } from '../../rdf/terms.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { commonest } from '../../resources/habits/sample.ts';
import { withoutExtension } from '../formats.ts';
import { type DecimalMark, markOf } from '../importing/numbers.ts';
import { keyInIri, keyText } from '../importing/row-subjects.ts';
import { cellText } from '../sheet.ts';
import type { SheetColumn, SheetTable } from '../table.ts';
import type { SheetTarget } from '../target.ts';
import { areMostly, guessKind, guessSeparator } from './guess-values.ts';
import { isKeyWord, meaningsOf, splitLanguage, TELLING_PROPERTIES, wordKey } from './header-words.ts';
import { columnOfHeader, IRI_HEADER, iriNamed } from './headers.ts';
import { type KnownRow, knownRows } from './known-rows.ts';
import type { ColumnMapping, SheetMapping } from './mapping.ts';

export interface GuessSources {
  readonly target: SheetTarget;
  readonly fileName: string;
  readonly vocabulary?: Iterable<VocabularyTerm>;
}

interface Sampled extends SheetColumn {
  /** Its filled cells, from all over the sheet. */
  readonly texts: readonly string[];
}

const SAMPLED_ROWS = 1000;
const HIERARCHY = /(?:#broader|#related|#subClassOf|\/isPartOf)$/;
const FOR_CONCEPTS: Readonly<Record<string, string>> = {
  [`${SCHEMA}name`]: `${SKOS}prefLabel`,
  [`${SCHEMA}identifier`]: `${SKOS}notation`,
  [`${SCHEMA}description`]: `${SKOS}definition`,
  [`${RDFS}comment`]: `${SKOS}note`,
};

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const camelCase = (text: string): string =>
  wordsOf(text)
    .map((word, at) => (at > 0 ? word[0].toUpperCase() + word.slice(1) : word))
    .join('');

function findKey(columns: readonly Sampled[], rows: number): Sampled | undefined {
  const isKey = ({ texts }: Sampled): boolean => new Set(texts).size > rows * 0.6;
  const [first] = columns;
  const holdsCodes =
    first.texts.every((text) => /^\S*\d\S*$/.test(text)) &&
    ['text', 'iri'].includes(guessKind(first.texts, first.header).as);
  return (
    columns.find(({ header }) => /^(?:iri|uri|@id)$/i.test(header)) ??
    columns.find(
      (column) =>
        isKeyWord(column.header) && isKey(column) && (column === first || meaningsOf(column.header).length > 0),
    ) ??
    (holdsCodes && new Set(first.texts).size === rows ? first : undefined)
  );
}

/** Columns called “Level 1”, “Level 2”, or one whose cells are indented. */
function findLevels(table: SheetTable): SheetColumn[] {
  const named = table.columns.filter(({ header }) =>
    /^(?:level|lvl|tier|ebene|niveau|nivel|concept|term|l) ?_?\d+$/i.test(header),
  );
  if (named.length > 1) return named;
  const isIndented = ({ at, header }: SheetColumn): boolean => {
    const depths = table.rows.slice(0, SAMPLED_ROWS).map((cells) => cellText(cells[at]).search(/\S/));
    const isLabel = LABEL_PREDICATES.includes(meaningsOf(splitLanguage(header).word)[0]);
    return isLabel && depths[0] === 0 && depths.filter((depth) => depth > 0).length >= Math.max(2, depths.length / 2);
  };
  return table.columns.filter(isIndented).slice(0, 1);
}

class MappingGuess {
  private readonly columns: Sampled[];
  private readonly key: Sampled | undefined;
  private readonly levels: readonly SheetColumn[];
  readonly known: readonly KnownRow[];
  /** The document's properties, the most used first. */
  private readonly inUse: readonly { iri: string; names: string[] }[];
  private readonly vocabulary = new Map<string, string>();
  private readonly stem: string;
  private readonly mark: DecimalMark | undefined;

  constructor(
    private readonly table: SheetTable,
    private readonly target: SheetTarget,
    { fileName, vocabulary = [] }: Omit<GuessSources, 'target'>,
  ) {
    const step = Math.ceil(table.rows.length / SAMPLED_ROWS);
    const rows = table.rows.filter((_, at) => at % step === 0);
    this.columns = table.columns.map((column) => ({
      ...column,
      texts: rows.map((cells) => keyText(cells[column.at])).filter(Boolean),
    }));
    const marks = this.columns.flatMap(({ texts }) => texts.slice(0, 100).map(markOf));
    this.mark = commonest(marks.filter((mark) => mark === '.' || mark === ','));
    this.levels = findLevels(table);
    this.key = findKey(this.columns, rows.length);
    this.known = knownRows(table, this.key?.at, target);
    const { graph, languages } = target;
    const uses = (id: TermId): number => graph.index.count('pos', id);
    this.inUse = graph.index
      .ids('pos')
      .sort((a, b) => uses(b) - uses(a))
      .map((id) => graph.terms.term(id))
      .map((term) => ({
        iri: term.value,
        names: [localName(term.value), bestText(graph, term, languages) ?? ''].map(wordKey),
      }));
    const terms = [...vocabulary].filter(({ kind }) => kind === 'property');
    for (const namespace of [FOAF, DCTERMS, SCHEMA, SKOS]) {
      for (const { iri } of terms) if (iri.startsWith(namespace)) this.vocabulary.set(wordKey(localName(iri)), iri);
    }
    this.stem = wordsOf(withoutExtension(fileName)).join('-') || 'sheet';
  }

  private get namespace(): string {
    return this.target.namespace ?? `https://example.org/${this.stem}/`;
  }

  private predicateOf({ header, at }: Sampled, isConcepts: boolean): string {
    const { word } = splitLanguage(header);
    const isLevel = this.levels.some((level) => level.at === at);
    const meanings = meaningsOf(
      isLevel ? 'term' : at === this.key?.at && !this.vocabulary.has(wordKey(word)) ? 'id' : word,
    );
    const usual = meanings[0] ?? this.vocabulary.get(wordKey(word));
    const used = (iri: string): string | undefined =>
      this.inUse.find((each) => each.iri.replace('https:', 'http:') === iri)?.iri;
    return (
      iriNamed(word, { ...WELL_KNOWN_PREFIXES, ...this.target.prefixes }) ??
      commonest(this.known.flatMap(({ predicates }) => predicates.get(at) ?? [])) ??
      this.inUse.find(({ iri, names }) => iri !== RDF_TYPE && wordKey(word) && names.includes(wordKey(word)))?.iri ??
      (isConcepts ? used(FOR_CONCEPTS[usual ?? '']) : undefined) ??
      meanings.map(used).find(Boolean) ??
      (isConcepts ? FOR_CONCEPTS[usual ?? ''] : undefined) ??
      usual ??
      this.namespace + (camelCase(word) || `column${at + 1}`)
    );
  }

  private columnOf(column: Sampled, isConcepts: boolean): ColumnMapping {
    const { header, texts, at } = column;
    const exported = columnOfHeader(header, this.target.prefixes);
    if (exported) return exported;
    if (column === this.key && this.holdsIris(column)) return { header, as: 'skip' };
    const predicate = this.predicateOf(column, isConcepts);
    const habit = this.target.takes(predicate);
    const language = splitLanguage(header).language ?? habit?.language;
    if (this.levels.some((level) => level.at === at)) return { header, as: 'level', predicate, language };
    const isProse =
      LABEL_PREDICATES.includes(predicate) || DESCRIPTION_PREDICATES.includes(predicate) || /note$/i.test(predicate);
    const separator = isProse || column === this.key ? undefined : guessSeparator(texts);
    const values = separator ? texts.flatMap((text) => text.split(separator).map((piece) => piece.trim())) : texts;
    const common = { header, predicate, separator };
    if (HIERARCHY.test(predicate) && !habit?.as.match(/text|value/)) return { ...common, as: 'row' };
    const seen =
      predicate === RDF_TYPE
        ? { as: 'iri' as const }
        : isProse
          ? { as: 'text' as const }
          : guessKind(values, `${header} ${localName(predicate)}`, this.mark);
    const isOwn = habit && !(habit.as === 'link' && seen.as === 'iri') && !(isProse && habit.as === 'link');
    const kind = isOwn ? habit : seen;
    return { ...common, ...kind, language: kind.as === 'text' ? language : undefined };
  }

  private holdsIris({ header, texts }: Sampled): boolean {
    return header === IRI_HEADER || areMostly(texts, (text) => iriNamed(text, this.target.prefixes));
  }

  private typesOf(subjects: readonly TermId[]): string[] {
    const { terms, index } = this.target.graph;
    const type = terms.find(factory.namedNode(RDF_TYPE));
    return subjects
      .flatMap((id) => index.objects(id, type).map((each) => terms.key(each)))
      .filter((key) => !key.startsWith('_:'));
  }

  /** Some of the resources that have this property. */
  private holders(predicate: string): TermId[] {
    const { terms, index } = this.target.graph;
    const id = terms.find(factory.namedNode(predicate));
    return id === NO_TERM
      ? []
      : index
          .ids('pos', id)
          .slice(0, 50)
          .flatMap((object) => index.subjects(id, object).slice(0, 2));
  }

  private typeOf(columns: readonly ColumnMapping[]): string | undefined {
    const predicates = columns.flatMap(({ predicate }) => predicate ?? []);
    if (predicates.includes(RDF_TYPE) || columns.some(({ exact }) => exact)) return undefined;
    if (this.known.length > 0) return commonest(this.typesOf(this.known.map(({ subject }) => subject)));
    // The document's type that has most of these properties, if that is more than a label.
    const votes = predicates.flatMap((predicate) => [...new Set(this.typesOf(this.holders(predicate)))]);
    const best = commonest(votes);
    if (votes.filter((type) => type === best).length >= Math.max(2, predicates.length / 2)) return best;
    if (this.key && this.holdsIris(this.key) && this.target.graph.size > 0) return undefined;
    return (
      TELLING_PROPERTIES.find(([sign]) => predicates.some((predicate) => sign.test(predicate)))?.[1] ?? `${SCHEMA}Thing`
    );
  }

  private patternOf(key: Sampled, predicate: string | undefined, type: string | undefined): string {
    const slot = `{${key.header}}`;
    if (this.holdsIris(key)) return slot;
    const { terms, index, size } = this.target.graph;
    const id = predicate ? terms.find(factory.namedNode(predicate)) : NO_TERM;
    const alike = this.holders(predicate ?? '').filter((subject) => type && this.typesOf([subject]).includes(type));
    const keyed =
      this.known.length > 0
        ? this.known
        : alike.map((subject) => ({ subject, key: terms.term(index.objects(subject, id)[0]).value }));
    const starts = keyed.flatMap(({ subject, key }) => {
      const [iri, end] = [terms.key(subject), keyInIri(key)];
      return end && iri.endsWith(end) && !iri.startsWith('_:') ? [iri.slice(0, -end.length)] : [];
    });
    return (
      (commonest(starts) ?? (size > 0 && this.target.namespace ? `${this.namespace}${this.stem}-` : this.namespace)) +
      slot
    );
  }

  mapping(): SheetMapping {
    const { key, table, target } = this;
    let columns = this.columns.map((column) => this.columnOf(column, false));
    if (this.typeOf(columns) === `${SKOS}Concept`) columns = this.columns.map((column) => this.columnOf(column, true));
    const type = this.typeOf(columns);
    const isFresh = !target.namespace && !columns.some(({ exact }) => exact);
    return {
      quadrilleMapping: 1,
      sheet: table.name || undefined,
      type,
      pattern:
        key && !/[{}]/.test(key.header)
          ? this.patternOf(key, columns[this.columns.indexOf(key)].predicate, type)
          : undefined,
      namespace: isFresh ? this.namespace : undefined,
      parent:
        this.levels.length > 0 ? (/#Class$/.test(type ?? '') ? `${RDFS}subClassOf` : `${SKOS}broader`) : undefined,
      columns,
    };
  }
}

export const guessMapping = (table: SheetTable, { target, ...sources }: GuessSources): SheetMapping =>
  new MappingGuess(table, target, sources).mapping();

/** Whether the document has some of the sheet's rows. */
export const isKnownSheet = (table: SheetTable, target: SheetTarget): boolean =>
  new MappingGuess(table, target, { fileName: '' }).known.length > 0;

/** The mapping as it is, or, if it lists no columns, the guess with its settings. */
export function completeMapping(
  given: SheetMapping | undefined,
  table: SheetTable,
  sources: GuessSources,
): SheetMapping {
  if (given?.columns.length) return given;
  const settings = Object.entries(given ?? {}).filter(([name, value]) => name !== 'columns' && value !== undefined);
  return { ...guessMapping(table, sources), ...Object.fromEntries(settings) };
}
