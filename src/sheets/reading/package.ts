// A workbook is a ZIP archive of XML parts. fflate finds them, and each is inflated by the platform and parsed a piece
// at a time. Only fflate's synchronous calls are used: its others start a worker that the Content-Security-Policy forbids.

import { Unzip, UnzipPassThrough, unzipSync } from 'fflate';
import { GZIP_RATIO_FROM_BYTES, megabytes } from '../../formats/limits.ts';
import { isCancellation, Problem } from '../../task/problem.ts';
import { Slicer, type TaskOptions } from '../../task/slicer.ts';
import { SHEET_LIMITS, sheetTooLarge } from '../sheet.ts';
import { type PartHandler, PartParser } from './part-parser.ts';

const PIECE_BYTES = 16_384;
const XML_PART = /\.(?:xml|rels)$/i;

export const damagedWorkbook = (cause?: unknown): Problem =>
  new Problem(
    'The workbook is damaged or cut off.',
    { hint: 'Open it in your spreadsheet program and save it again.' },
    { cause },
  );

interface PackedPart {
  readonly isDeflated: boolean;
  readonly pieces: Uint8Array[];
}

/** Makes fflate hand a deflated part over as it is. */
class LeftDeflated extends UnzipPassThrough {
  static override compression = 8;
}

/** The bytes of each part, by its name in lower case. */
async function packedParts(bytes: Uint8Array, slicer: Slicer): Promise<Map<string, PackedPart>> {
  const parts = new Map<string, PackedPart>();
  const unzip = new Unzip((file) => {
    if (!XML_PART.test(file.name)) return;
    const part: PackedPart = { isDeflated: file.compression === LeftDeflated.compression, pieces: [] };
    file.ondata = (error, piece, isLast) => {
      if (error) return;
      if (piece.length > 0) part.pieces.push(piece);
      if (isLast) parts.set(file.name.toLowerCase(), part);
    };
    file.start();
  });
  unzip.register(LeftDeflated);
  for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
    unzip.push(bytes.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= bytes.length);
    if (slicer.due) await slicer.pause();
  }
  return parts;
}

function unpacked({ isDeflated, pieces }: PackedPart): ReadableStream<Uint8Array> {
  const rest = pieces.values();
  const stream = new ReadableStream({
    pull(controller) {
      const { done, value } = rest.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
  });
  return isDeflated ? stream.pipeThrough(new DecompressionStream('deflate-raw')) : stream;
}

export class WorkbookPackage {
  /** The size that each XML part claims, by its name in lower case. */
  private readonly sizes = new Map<string, number>();
  private readonly slicer: Slicer;
  private packed: Map<string, PackedPart> | undefined;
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
          if (XML_PART.test(name)) this.sizes.set(name.toLowerCase(), originalSize);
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
    const parser = new PartParser(handler);
    const decoder = new TextDecoder();
    const end = this.done + (this.sizes.get(path.toLowerCase()) ?? 0);
    try {
      this.packed ??= await packedParts(this.bytes, this.slicer);
      const part = this.packed.get(path.toLowerCase());
      if (!part) throw damagedWorkbook();
      const reader = unpacked(part).getReader();
      for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
        this.done += piece.value.length;
        if (this.done > end) throw damagedWorkbook();
        parser.write(decoder.decode(piece.value, { stream: true }));
        if (!this.slicer.due) continue;
        this.options.onProgress?.({ label: 'Reading the workbook', done: this.done, total: this.total });
        await this.slicer.pause();
      }
      parser.close();
    } catch (error) {
      throw error instanceof Problem || isCancellation(error) ? error : damagedWorkbook(error);
    }
  }
}
