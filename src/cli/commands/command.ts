import { type ParseArgsConfig, parseArgs } from 'node:util';
import { describeError, Problem } from '../../task/problem.ts';

/** What a command has of the outside world, so that a test can stand in for it. */
export interface CommandIo {
  /** Relative paths start here. */
  readonly folder: string;
  /** Writes results to standard output, adding nothing. */
  readonly write: (text: string) => void;
  /** Writes one message to standard error. */
  readonly tell: (message: string) => void;
}

/** Gives 1 for a finding (a violation, a difference, a conflict). Whatever it throws is printed, and exits with 2. */
export type CommandRun = (args: string[], io: CommandIo) => Promise<0 | 1>;

/** Wrong arguments. The command's usage is printed after it. */
export const usageProblem = (message: string): Problem => new Problem(message, { code: 'usage' });

export function parseCommandArgs<const Flags extends ParseArgsConfig['options']>(args: string[], options: Flags) {
  try {
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw usageProblem(`${describeError(error).split('. ')[0]}.`);
  }
}

/** The value of a flag that takes one of a few words. The first is the default. */
export function oneOf<const Word extends string>(flag: string, given: string | undefined, words: Word[]): Word {
  const word = given === undefined ? words[0] : words.find((each) => each === given);
  if (!word) throw usageProblem(`--${flag} takes one of ${words.join(', ')}, not “${given}”.`);
  return word;
}
