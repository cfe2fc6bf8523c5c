/**
 * Finds resources by the beginnings of the words in their names, without a pass over the document for each keystroke.
 * Each row that names something is filed under the first three letters of each of its words. A search reads the
 * shortest of the files that its words point to. Nothing is ever unfiled: a row is read again when it is found.
 */
import { shownLabel } from '../../document/shown-label.ts';
import type { TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { LABEL_PREDICATES, OWL, RDF_TYPE, SKOS } from '../../rdf/namespaces.ts';
import { localName } from '../../rdf/prefixes.ts';
import { wordsOfName } from '../../resources/form/field-names.ts';
import { XL_LITERAL_FORM } from '../../resources/habits/labels.ts';
import { fold } from '../../search/analysis/words.ts';
import { Slicer } from '../../task/slicer.ts';
import type { Workspace } from '../workspace.ts';

export interface NameMatch {
  readonly id: TermId;
  readonly text: string;
}

const KEY_LENGTH = 3;
const NAME_LENGTH = 200;
const ENOUGH = 300;
const NAMING = new Set([
  ...LABEL_PREDICATES,
  `${SKOS}altLabel`,
  `${SKOS}notation`,
  'http://www.geneontology.org/formats/oboInOwl#hasExactSynonym',
]);

const wordsIn = (text: string): string[] => fold(text.slice(0, NAME_LENGTH)).match(/[\p{L}\p{N}]+/gu) ?? [];

/** A test of whether a name has a word that starts with each of those typed. */
export function nameMatcher(typed: string): (name: string) => boolean {
  const wanted = wordsIn(typed);
  return (name) => {
    const words = wordsIn(`${name} ${wordsOfName(name)}`);
    return wanted.every((start) => words.some((word) => word.startsWith(start)));
  };
}

class NameIndex {
  private readonly files = new Map<string, number[]>();
  readonly ready: Promise<void>;

  constructor(private readonly workspace: Workspace) {
    workspace.follow({ arrived: (row) => this.file(row) });
    this.ready = this.fileAll();
  }

  find(typed: string): NameMatch[] {
    const filesOf = (word: string): number[][] =>
      word.length >= KEY_LENGTH
        ? [this.files.get(word.slice(0, KEY_LENGTH)) ?? []]
        : [...this.files].flatMap(([key, rows]) => (key.startsWith(word) ? [rows] : []));
    const sizeOf = (files: number[][]): number => files.reduce((sum, { length }) => sum + length, 0);
    const [shortest = []] = wordsIn(typed)
      .map(filesOf)
      .sort((a, b) => sizeOf(a) - sizeOf(b));
    const matches = nameMatcher(typed);
    const found: NameMatch[] = [];
    for (const rows of shortest) {
      for (const row of rows) {
        const name = this.nameAt(row);
        if (name && matches(name.text) && found.push(name) >= ENOUGH) return found;
      }
    }
    return found;
  }

  private async fileAll(): Promise<void> {
    const slicer = new Slicer(this.workspace.signal);
    const { limit } = this.workspace.document.graph.rows;
    for (let row = 0; row < limit; row++) {
      this.file(row);
      if (row % 512 === 0 && slicer.due) await slicer.pause();
    }
  }

  private file(row: number): void {
    const text = this.nameAt(row)?.text;
    if (text === undefined) return;
    const keys = wordsIn(`${text} ${wordsOfName(text)}`).map((word) => word.slice(0, KEY_LENGTH));
    for (const key of new Set(keys)) append(this.files, key, row);
  }

  /** A label names its subject, and a type the subject's local name. A restriction names a property that is not declared. */
  private nameAt(row: number): NameMatch | undefined {
    const { graph } = this.workspace.document;
    const { rows, terms, index } = graph;
    if (!rows.isFilled(row)) return undefined;
    const [subject, object] = [rows.subjects[row], rows.objects[row]];
    const predicate = terms.key(rows.predicates[row]);
    if (NAMING.has(predicate)) return { id: subject, text: terms.term(object).value };
    if (predicate === RDF_TYPE) {
      const key = terms.key(subject);
      return key.startsWith('_:') ? undefined : { id: subject, text: localName(key) };
    }
    if (predicate === XL_LITERAL_FORM) {
      return { id: index.ids('osp', subject)[0] ?? subject, text: terms.term(object).value };
    }
    if (predicate !== `${OWL}onProperty` || index.count('spo', object) > 1) return undefined;
    return { id: object, text: shownLabel(graph, terms.term(object), []) ?? localName(terms.key(object)) };
  }
}

const nameIndex = (workspace: Workspace): NameIndex => new NameIndex(workspace);

/** Some of the names that match. The first call for a document makes the index. */
export async function findNames(workspace: Workspace, typed: string): Promise<NameMatch[]> {
  const index = workspace.state(nameIndex);
  await index.ready;
  return index.find(typed);
}
