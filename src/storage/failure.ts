import { Problem } from '../task/problem.ts';

/** Why a read or write failed, as a sentence for the user. */
export function describeStorageFailure(error: unknown): string {
  if (error instanceof Problem) return error.message;
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') return 'This browser’s storage is full.';
  if (name === 'VersionError') return 'A newer version of Quadrille has taken over this browser’s storage.';
  return `This browser’s storage is unavailable (${message.replace(/\.$/, '') || name}).`;
}
