export interface ProblemDetails {
  /** A stable name for the kind of fault, for code that reacts to it. */
  readonly code?: string;
  /** What the user can do next. */
  readonly hint?: string;
  /** Counted from 1. */
  readonly line?: number;
  readonly column?: number;
  /** Of what could not be loaded, for code that offers a stand-in. */
  readonly address?: string;
}

/** A failure that the user can act on. It keeps its details on the way from the worker to the page. */
export class Problem extends Error {
  override readonly name: string = 'Problem';

  constructor(
    message: string,
    readonly details: ProblemDetails = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

export const codeOf = (error: unknown): string | undefined =>
  error instanceof Problem ? error.details.code : undefined;

export const hasCode = (error: unknown, ...codes: string[]): error is Problem => codes.includes(codeOf(error) ?? '');

export function isCancellation(error: unknown): boolean {
  return error instanceof Error && error.name === 'AbortError';
}

/** How the browsers and Vite word a failure to fetch code that is loaded on first use. */
const UNLOADED_CODE = /dynamically imported module|Importing a module script failed|Unable to preload CSS/;

/** The whole text to show for anything thrown: the place, the cause and the next step. */
export function describeError(error: unknown): string {
  if (error instanceof Error && UNLOADED_CODE.test(error.message)) {
    return 'Part of Quadrille could not be loaded. Check the network or start the launcher again, then reload the page.';
  }
  if (!(error instanceof Problem)) return error instanceof Error ? error.message : String(error);
  const { line, column, hint } = error.details;
  const place = line === undefined ? '' : `Line ${line}${column === undefined ? '' : `, column ${column}`}: `;
  return `${place}${error.message}${hint ? ` ${hint}` : ''}`;
}
