import type { ServerResponse } from 'node:http';
import { describeError } from '../task/problem.ts';

/** The launcher's own "no". `code` goes in the header `Quadrille-Refusal`, which tells it from a relayed answer. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export function refuse(response: ServerResponse, error: unknown): void {
  // Once a body has begun, only a broken connection tells the page that it is incomplete.
  if (response.headersSent) return void response.destroy();
  const { status, code } = error instanceof Refusal ? error : { status: 500, code: 'failed' };
  response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', 'Quadrille-Refusal': code });
  response.end(describeError(error));
}
