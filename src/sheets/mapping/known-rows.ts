// When the document has some of the sheet's rows already, those show how the sheet was imported, whatever its headers.
import { NO_TERM, type TermId } from '../../document/term-id.ts';
import { append } from '../../rdf/group-by.ts';
import { localName } from '../../rdf/prefixes.ts';
import { factory } from '../../rdf/terms.ts';
import { nameKey, resourcesByName } from '../importing/resources.ts';
import { keyInIri, keyText } from '../importing/row-subjects.ts';
import type { SheetTable } from '../table.ts';
import type { SheetTarget } from '../target.ts';
import { iriNamed } from './headers.ts';

export interface KnownRow {
  readonly subject: TermId;
  readonly key: string;
  /** By the place of a column: the predicate under which the resource has that cell's value. */
  readonly predicates: ReadonlyMap<number, string>;
}

const ROWS_TRIED = 40;
const CANDIDATES = 20;

export function knownRows(table: SheetTable, keyAt: number | undefined, target: SheetTarget): KnownRow[] {
  const { terms, index, size } = target.graph;
  if (size === 0) return [];
  const rows = table.rows.slice(0, ROWS_TRIED);
  const keys = rows.map((cells) => (keyAt === undefined ? '' : keyText(cells[keyAt])));
  const byName = resourcesByName(target);
  const byEnding = new Map<string, TermId[]>();
  const endings = new Set(keys.map(keyInIri));
  for (const id of keyAt === undefined ? [] : index.ids('spo')) {
    const name = localName(terms.key(id));
    if (endings.has(name)) append(byEnding, name, id);
  }

  function predicatesOf(subject: TermId, texts: readonly string[]): Map<number, string> {
    const found = new Map<number, string>();
    for (const predicate of index.predicates(subject)) {
      for (const object of index.objects(subject, predicate)) {
        const value = nameKey(terms.term(object).value);
        texts.forEach((text, at) => {
          const isSame = [text, text.split(/ ?[;|]/)[0]].some(
            (name) => name === value || byName.get(name)?.includes(object),
          );
          if (text && isSame && !found.has(table.columns[at].at)) found.set(table.columns[at].at, terms.key(predicate));
        });
      }
    }
    return found;
  }

  return rows.flatMap((cells, row) => {
    const key = keys[row];
    const named = terms.find(factory.namedNode(iriNamed(key, target.prefixes) ?? ''));
    const texts = table.columns.map(({ at }) => nameKey(keyText(cells[at])));
    if (index.count('spo', named) > 0) return [{ subject: named, key, predicates: predicatesOf(named, texts) }];
    const candidates = [
      byEnding.get(keyInIri(key)),
      index.ids('osp', key ? terms.find(factory.literal(key)) : NO_TERM),
      ...texts.map((text) => byName.get(text)),
    ].flatMap((ids = []) => ids.slice(0, CANDIDATES));
    const [best] = [...new Set(candidates)]
      .map((subject) => ({ subject, key, predicates: predicatesOf(subject, texts) }))
      .sort((a, b) => b.predicates.size - a.predicates.size);
    // One value in common is chance: an artist has the name in a work's cell.
    const shared = best
      ? best.predicates.size + Number(byEnding.get(keyInIri(key))?.includes(best.subject) ?? false)
      : 0;
    return shared >= 2 ? [best] : [];
  });
}
