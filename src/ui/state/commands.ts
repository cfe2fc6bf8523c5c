import { useEffect, useRef } from 'react';

/** Something that the palette can do. */
export interface PaletteCommand {
  /** As a menu would word it: "Rename…". It tells one command from another. */
  readonly label: string;
  /** Other words that someone may type for it. */
  readonly keywords?: string;
  /** Only shown; whoever owns the command listens for the keys. */
  readonly shortcut?: string;
  /** Asked when the palette opens. A command that cannot run now is left out. */
  readonly isAvailable?: () => boolean;
  /** Runs once the palette has closed. A rejection is shown as an error. */
  readonly run: () => unknown;
}

const sources = new Set<() => readonly PaletteCommand[]>();

/**
 * Offers commands until the returned function is called. Call it from a module that loads with the first screen, and
 * let `run` import whatever is heavy. A function is asked anew each time that the palette opens.
 */
export function registerCommands(commands: readonly PaletteCommand[] | (() => readonly PaletteCommand[])): () => void {
  const source = typeof commands === 'function' ? commands : () => commands;
  sources.add(source);
  return () => void sources.delete(source);
}

/** Offers commands for as long as a component is on screen. */
export function useCommands(commands: readonly PaletteCommand[]): void {
  const latest = useRef(commands);
  useEffect(() => {
    latest.current = commands;
  });
  useEffect(() => {
    const withdraw = registerCommands(() => latest.current);
    return () => withdraw();
  }, []);
}

export function availableCommands(): PaletteCommand[] {
  const offered = [...sources].flatMap((source) => source()).filter(({ isAvailable }) => isAvailable?.() ?? true);
  return [...new Map(offered.map((command) => [command.label, command])).values()];
}
