import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

function packageAbove(folder: string): string {
  const isRoot = existsSync(join(folder, 'package.json')) || dirname(folder) === folder;
  return isRoot ? folder : packageAbove(dirname(folder));
}

/** The same from the source, and from whichever file of the build this code ends up in. */
export const packageRoot = packageAbove(dirname(fileURLToPath(import.meta.url)));
