// A workbook is a ZIP archive of XML parts. Each is inflated and parsed a piece at a time, with fflate's synchronous
// calls only: its others start a worker from a blob, which the Content-Security-Policy forbids.
import { SaxesParser } from '@rubensworks/saxes';
import { Unzip, UnzipInflate, unzipSync } from 'fflate';
import { GZIP_RATIO_FROM_BYTES, megabytes } from '../../formats/limits.ts';
import { isCancellation, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { SHEET_LIMITS, sheetTooLarge } from '../sheet.ts';

/** Names come without their prefix. `close` gets the text since the last tag opened. */
export interface PartHandler {
  readonly open?: (name: string, attributes: Readonly<Record<string, string>>) => void;
  readonly close?: (name: string, text: string) => void;
}

const PIECE_BYTES = 16_384;

export const damagedWorkbook = (cause?: unknown): Problem =>
  new Problem(
    'The workbook is damaged or cut off.',
    { hint: 'Open it in your spreadsheet program and save it again.' },
    { cause },
  );

const unprefixed = (name: string): string => name.slice(name.indexOf(':') + 1);

function parserFor({ open, close }: PartHandler): SaxesParser {
  const parser = new SaxesParser({ position: false });
  let text = '';
  const add = (more: string): void => {
    text += more;
  };
  parser.on('opentag', ({ name, attributes }) => {
    text = '';
    open?.(unprefixed(name), attributes as Record<string, string>);
  });
  parser.on('text', add);
  parser.on('cdata', add);
  parser.on('closetag', ({ name }) => close?.(unprefixed(name), text));
  return parser as SaxesParser;
}

export class WorkbookPackage {
  /** The size that each XML part claims, by its name in lower case. */
  private readonly sizes = new Map<string, number>();
  private readonly slicer: Slicer;
  private total = 0;
  private done = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly options: TaskOptions,
  ) {
    this.slicer = new Slicer(options.signal);
    try {
      unzipSync(bytes, {
        filter: ({ name, originalSize }) => {
          if (/\.(?:xml|rels)$/i.test(name)) this.sizes.set(name.toLowerCase(), originalSize);
          return false;
        },
      });
    } catch (cause) {
      throw damagedWorkbook(cause);
    }
    for (const size of this.sizes.values()) this.total += size;
    if (this.total > SHEET_LIMITS.unpackedBytes)
      throw sheetTooLarge(`${megabytes(SHEET_LIMITS.unpackedBytes)} unpacked`);
    if (this.total > Math.max(GZIP_RATIO_FROM_BYTES, bytes.length * SHEET_LIMITS.zipRatio)) {
      throw sheetTooLarge(`${SHEET_LIMITS.zipRatio} times its size when unpacked`);
    }
  }

  has(path: string): boolean {
    return this.sizes.has(path.toLowerCase());
  }

  /** A part that outgrows the size that it claims is refused, so the limits hold whatever the archive says. */
  async read(path: string, handler: PartHandler): Promise<void> {
    const parser = parserFor(handler);
    const decoder = new TextDecoder();
    const end = this.done + (this.sizes.get(path.toLowerCase()) ?? 0);
    let isWhole = false;
    let failure: unknown;
    const unzip = new Unzip((file) => {
      if (file.name.toLowerCase() !== path.toLowerCase()) return;
      file.ondata = (error, data, isLast) => {
        // fflate hands what this function throws back to it.
        failure ??= error ?? undefined;
        if (failure) return;
        this.done += data.length;
        if (this.done > end) throw damagedWorkbook();
        parser.write(decoder.decode(data, { stream: !isLast }));
        if (isLast) parser.close();
        isWhole = isLast;
      };
      file.start();
    });
    unzip.register(UnzipInflate);
    try {
      for (let at = 0; at < this.bytes.length && !isWhole; at += PIECE_BYTES) {
        unzip.push(this.bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= this.bytes.length);
        if (failure) throw failure;
        if (!this.slicer.due) continue;
        this.options.onProgress?.({ label: 'Reading the workbook', done: this.done, total: this.total });
        await this.slicer.pause();
      }
    } catch (error) {
      throw error instanceof Problem || isCancellation(error) ? error : damagedWorkbook(error);
    }
    if (!isWhole) throw damagedWorkbook();
  }
}
