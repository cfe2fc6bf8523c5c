import { termText } from '../../rdf/term-text.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { resourceSheet, subjectsOf } from '../exporting/resource-sheet.ts';
import { writeSheet } from '../exporting/write-sheet.ts';
import { sheetDifference } from '../importing/difference.ts';
import { completeMapping } from '../mapping/guess.ts';
import { readSheets } from '../reading/read-sheets.ts';
import { noteText } from '../sheet.ts';
import { tableOf } from '../table.ts';
import { SheetTarget } from '../target.ts';

const prefixes = { '': 'https://example.org/s/', ex: 'http://ex/', ...WELL_KNOWN_PREFIXES };
const line = ({ subject, predicate, object }) =>
  [subject, predicate, object].map((term) => termText(term, prefixes)).join(' ');

/** Imports text or bytes with the guessed mapping and any `settings`, into a document or a new one. */
export async function imported(content, { document, settings = {}, ...removals } = {}) {
  const given = { quadrilleMapping: 1, columns: [], ...settings };
  const table = tableOf(await readSheets(new Blob([content]), given), given);
  const target = new SheetTarget(document);
  const mapping = completeMapping(given, table, { target, fileName: 's.csv' });
  const { change, statements } = await sheetDifference(table, mapping, target, removals);
  const { notes, notices, questions } = statements;
  const lines = { added: change.added.map(line), removed: change.removed.map(line) };
  const values = (name) =>
    change.added
      .filter(({ predicate }) => predicate.value.endsWith(name))
      .map(({ object }) => termText(object, prefixes));
  return { ...lines, values, change, mapping, notes: notes.map(noteText), notices, questions };
}

/** The document as a sheet's file. `edit` may alter its rows first. */
export async function exported(document, format = 'csv', edit = (_rows, _headers) => {}) {
  const sheet = await resourceSheet(new SheetTarget(document), subjectsOf(document.graph));
  edit(sheet.rows, sheet.headers);
  return writeSheet(sheet, format);
}
