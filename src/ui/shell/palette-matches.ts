import { worker } from '../../worker/client.ts';
import type { FoundResource } from '../../worker/search/find-resources.ts';
import { availableCommands, type PaletteCommand } from '../state/commands.ts';
import { useDocument } from '../state/document.ts';

export type PaletteMatch = PaletteCommand | FoundResource;

const MOST_RESOURCES = 12;

const wordsOf = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
const plain = (text: string): string => wordsOf(text).join(' ');

/** Each typed word must begin a word of the command. Those that begin as the text does are `leading`. */
export function matchingCommands(text: string): { leading: PaletteCommand[]; others: PaletteCommand[] } {
  const typed = plain(text);
  const matching = availableCommands().filter(({ label, keywords = '' }) => {
    const words = wordsOf(`${label} ${keywords}`);
    return wordsOf(text).every((start) => words.some((word) => word.startsWith(start)));
  });
  const leading = matching.filter(({ label }) => plain(label).startsWith(typed));
  return {
    leading: leading.sort((a, b) => Number(plain(b.label) === typed) - Number(plain(a.label) === typed)),
    others: matching.filter((command) => !leading.includes(command)),
  };
}

/**
 * A resource whose whole label was typed comes first, as going there alters nothing. Then come the commands that begin
 * so, the other resources, and the other commands. A leading `>` asks for commands alone.
 */
export async function paletteMatches(text: string, signal: AbortSignal): Promise<PaletteMatch[]> {
  const { leading, others } = matchingCommands(text);
  const wantsResources = /^\s*[^\s>]/.test(text) && useDocument.getState().status?.loading === false;
  const found = wantsResources ? await worker.search.findResources(text, MOST_RESOURCES, signal) : [];
  const namesakes = found.filter(({ heading }) => plain(heading.text) === plain(text));
  return [...namesakes, ...leading, ...found.filter((resource) => !namesakes.includes(resource)), ...others];
}
