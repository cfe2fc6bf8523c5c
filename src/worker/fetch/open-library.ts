import { Library } from '../../fetch/library/library.ts';
import { readSiteFile } from '../../net/site-file.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import { workspace } from '../workspace.ts';

const library = new Library(readSiteFile, {
  languages: () => workspace.languages,
  prefixes: () => workspace.document?.prefixes ?? {},
});

/** The offline library, loaded on first use and up to date with what is stored. */
export async function openLibrary(options: TaskOptions = {}): Promise<Library> {
  await library.sync(options);
  return library;
}
