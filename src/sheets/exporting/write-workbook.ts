// Writes a one-sheet .xlsx workbook a slice at a time. The packaged writer cannot be cancelled, drops control
// characters, and starts a worker that the Content-Security-Policy forbids.
import { strToU8, Zip, ZipDeflate } from 'fflate';
import { Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { guardFormulas, unguardFormulas } from '../../text/formula-guard.ts';
import { plural } from '../../text/plural.ts';
import { cellText, columnLetter, noteText, SHEET_LIMITS, sheetTooLarge } from '../sheet.ts';
import type { WrittenSheet } from './resource-sheet.ts';

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const SHEET = 'worksheets/sheet1.xml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Places in `cellXfs`. Text has the format @, so that Excel makes no date or formula of what is typed over it. */
const STYLE = { number: 0, text: 1, header: 2 };

const relations = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${Object.entries(targets)
    .map(([type, target], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`)
    .join('')}</Relationships>`;

const FIXED_PARTS = {
  '[Content_Types].xml': `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
<Override PartName="/xl/${SHEET}" ContentType="${TYPE}.worksheet+xml"/>
<Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/></Types>`,
  '_rels/.rels': relations({ officeDocument: 'xl/workbook.xml' }),
  'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATIONS}"><bookViews><workbookView/></bookViews>
<sheets><sheet name="Sheet1" sheetId="1" r:id="rId1"/></sheets></workbook>`,
  'xl/_rels/workbook.xml.rels': relations({ worksheet: SHEET, styles: 'styles.xml' }),
  'xl/styles.xml': `<styleSheet ${MAIN}><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="3"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="49" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="49" fontId="1" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`,
};

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
// biome-ignore lint/suspicious/noControlCharactersInRegex: XML cannot hold these, so a workbook spells them _x0001_
const SPECIAL = /[&<>\0-\x08\x0B-\x1F\uFFFE\uFFFF]|_(?=x[\dA-Fa-f]{4}_)/g;

const escaped = (text: string): string =>
  text.replace(
    SPECIAL,
    (char) => ENTITIES[char] ?? `_x${char.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );

function sheetStart({ headers, rows, numeric }: WrittenSheet): string {
  const columns = headers.map((header, at) => {
    const longest = Math.max(header.length, ...rows.slice(0, 100).map((row) => row[at]?.length ?? 0));
    const style = numeric?.[at] ? STYLE.number : STYLE.text;
    return `<col min="${at + 1}" max="${at + 1}" width="${Math.min(longest + 3, 50)}" style="${style}" customWidth="1"/>`;
  });
  return `${DECLARATION}<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>
${columns.length > 0 ? `<cols>${columns.join('')}</cols>` : ''}<sheetData>`;
}

export async function writeWorkbook(sheet: WrittenSheet, options: TaskOptions): Promise<Blob> {
  const rows = [sheet.headers, ...sheet.rows];
  const hint = 'Export it as CSV.';
  if (rows.length > SHEET_LIMITS.rows) throw sheetTooLarge(plural(SHEET_LIMITS.rows, 'row'), hint);
  if (sheet.headers.length > SHEET_LIMITS.columns) throw sheetTooLarge(plural(SHEET_LIMITS.columns, 'column'), hint);
  const letters = sheet.headers.map((_, at) => columnLetter(at));

  function cellXml(text: string, row: number, column: number): string {
    const address = `r="${letters[column]}${row + 1}"`;
    // Only a number that comes back with the same digits is stored as one.
    if (sheet.numeric?.[column] && /^-?[\d.]{1,15}$/.test(text) && cellText(+text) === text)
      return `<c ${address}><v>${text}</v></c>`;
    if (text.length > SHEET_LIMITS.cellCharacters) {
      const message = `An Excel cell holds at most ${plural(SHEET_LIMITS.cellCharacters, 'character')}.`;
      throw new Problem(noteText({ row, column, message }), { code: 'limit', hint });
    }
    // A text cell is never run. But an import takes an apostrophe before a formula for a guard, so that one is doubled.
    const content = escaped(unguardFormulas(text) === text ? text : guardFormulas(text));
    return `<c ${address} s="${row === 0 ? STYLE.header : STYLE.text}" t="inlineStr"><is><t xml:space="preserve">${content}</t></is></c>`;
  }

  const bytes: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, data) => {
    if (error) throw error;
    bytes.push(data as Uint8Array<ArrayBuffer>);
  });
  const start = (path: string): ZipDeflate => {
    const part = new ZipDeflate(path, { level: 2 });
    zip.add(part);
    return part;
  };
  for (const [path, xml] of Object.entries(FIXED_PARTS)) start(path).push(strToU8(DECLARATION + xml), true);

  const part = start(`xl/${SHEET}`);
  const slicer = new Slicer(options.signal);
  let xml = sheetStart(sheet);
  for (const [row, cells] of rows.entries()) {
    xml += `<row r="${row + 1}">${cells.map((text, column) => (text ? cellXml(text, row, column) : '')).join('')}</row>`;
    if (xml.length < 200_000) continue;
    part.push(strToU8(xml));
    xml = '';
    if (!slicer.due) continue;
    options.onProgress?.({ label: 'Writing the workbook', done: row, total: rows.length });
    await slicer.pause();
  }
  part.push(strToU8(`${xml}</sheetData></worksheet>`), true);
  zip.end();
  return new Blob(bytes, { type: `${TYPE}.sheet` });
}
