import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import writeWorkbook from 'write-excel-file/node';
import { writeRdf } from '../../../src/formats/write.ts';
import { readStatements } from '../../../src/sheets/importing/statements.ts';
import { guessMapping } from '../../../src/sheets/mapping/guess.ts';
import { readSheets } from '../../../src/sheets/reading/read-sheets.ts';
import { tableOf } from '../../../src/sheets/table.ts';
import { SheetTarget } from '../../../src/sheets/target.ts';
import { grouped } from '../../../src/text/plural.ts';
import { button, chooseFile, documentStatus, exportAs } from '../../support/app.ts';
import { timed } from '../measure.ts';

const HEADERS = [
  'Number',
  'Title',
  'Artist',
  'Place',
  'Year',
  'Acquired',
  'Height',
  'Medium',
  'Description',
  'Website',
];
const WORDS = 'harbour storm study river castle evening bridge figure garden mountain portrait ruin ship'.split(' ');

function rowOf(at) {
  const words = (count) =>
    Array.from({ length: count }, (_, turn) => WORDS[(at * (turn + 1) + (at >> (turn + 2))) % WORDS.length]).join(' ');
  const acquired = new Date(Date.UTC(1950, 0, 1 + (at % 25_000))).toISOString().slice(0, 10);
  const number = String(at).padStart(6, '0');
  return [
    `N${number}`,
    `${words(3)} ${at}`,
    `Artist ${at % 3500}`,
    `Town ${at % 900}`,
    1700 + (at % 320),
    acquired,
    (at % 4000) / 10 + 0.5,
    words(1),
    words(9),
    `https://example.org/images/${number}`,
  ];
}

/** The same rows as CSV, as a workbook from another writer, and as the triples that they are imported as. */
async function writeFiles(folder, count, withExcel) {
  const rows = [HEADERS, ...Array.from({ length: count }, (_, at) => rowOf(at))];
  const csv = rows.map((row) => row.join(',')).join('\n');
  const table = tableOf(await readSheets(new Blob([csv])));
  const target = new SheetTarget();
  const { quads } = await readStatements(table, guessMapping(table, { target, fileName: 'works.csv' }), target);
  await writeFile(join(folder, 'works.csv'), csv);
  await writeFile(join(folder, 'works.nt'), (await writeRdf(quads, 'ntriples')).stream());
  if (withExcel) await writeWorkbook(rows).toFile(join(folder, 'works.xlsx'));
  return quads.length;
}

/** From choosing the file until the table is editable. A sheet's time includes its dialog, with Import pressed at once. */
async function open(bench, path, triples, after) {
  const { page, close } = await bench.openApp();
  try {
    await button(page, 'New document').waitFor();
    const ms = await timed(async () => {
      await chooseFile(page, path);
      if (!path.endsWith('.nt')) await button(page, 'Import').click();
      await page.locator('[role=grid][aria-busy=false]').waitFor();
    });
    await documentStatus(page)
      .filter({ hasText: `${grouped(triples)} triples` })
      .waitFor();
    await after?.(page);
    return ms;
  } finally {
    await close();
  }
}

async function outAndBack(bench, page, title) {
  let file = null;
  const out = await timed(async () => {
    file = await exportAs(page, 'Excel');
  });
  bench.row(`${title}, exported to Excel`, out);
  await page
    .getByLabel('Open file', { exact: true })
    .setInputFiles({ name: file.name, mimeType: '', buffer: file.bytes });
  await button(page, 'Import').click();
  const dialog = page.getByRole('dialog', { name: 'Import sheet' });
  await dialog.getByRole('progressbar').waitFor();
  const cancel = await timed(async () => {
    await button(dialog, 'Cancel').click();
    await button(dialog, 'Import').waitFor();
  });
  bench.row(`${title}, Cancel`, cancel);
  const back = await timed(async () => {
    await button(dialog, 'Import').click();
    await page.getByText('No triple would change.').waitFor();
  });
  bench.row(`${title}, that export compared with the document`, back);
}

/** `npm run bench sheets tenth` leaves out the full size, and `full` the tenth. `csv` or `excel` runs only that. */
export async function run(bench) {
  const among = (...words) =>
    words.some((word) => bench.words.includes(word)) ? words.filter((word) => bench.words.includes(word)) : words;
  const formats = among('csv', 'excel');
  const folder = await mkdtemp(join(tmpdir(), 'quadrille-sheets-'));
  const tenths = {};
  bench.heading('Importing a sheet of ten columns');
  try {
    for (const size of among('tenth', 'full')) {
      const count = size === 'full' ? 100_000 : 10_000;
      const triples = await writeFiles(folder, count, formats.includes('excel'));
      const lines = await open(bench, join(folder, 'works.nt'), triples);
      for (const format of formats) {
        const [label, name] = format === 'csv' ? ['CSV', 'works.csv'] : ['Excel', 'works.xlsx'];
        const rows = `${grouped(count)} rows`;
        const ms = await open(
          bench,
          join(folder, name),
          triples,
          format === 'excel' ? (page) => outAndBack(bench, page, rows) : undefined,
        );
        bench.row(`${rows} of ${label}`, ms, { peer: ['N-Triples', lines], atMost: size === 'full' ? 2 : undefined });
        if (size === 'tenth') tenths[format] = ms;
        else if (tenths[format])
          bench.row(`${label}, ten times the rows`, ms, { peer: ['a tenth', tenths[format]], atMost: 10 });
      }
    }
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
