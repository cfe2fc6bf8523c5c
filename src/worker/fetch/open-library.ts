import { Library } from '../../fetch/library/library.ts';
import { readSiteFile } from '../../net/site-file.ts';
import type { TaskOptions } from '../../task/slicer.ts';
import type { Tab } from '../tab.ts';

const libraryOf = (tab: Tab): Library =>
  new Library(readSiteFile, { languages: () => tab.languages, prefixes: () => tab.workspace?.document.prefixes ?? {} });

/** The offline library, loaded on first use and up to date with what is stored. */
export async function openLibrary(tab: Tab, options: TaskOptions = {}): Promise<Library> {
  const library = tab.state(libraryOf);
  await library.sync(options);
  return library;
}
