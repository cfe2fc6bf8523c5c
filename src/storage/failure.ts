import { Problem } from '../task/problem.ts';

export const STORAGE_FULL = 'This browser’s storage is full.';

/** Why a read or write failed, as a sentence for the user. */
export function describeStorageFailure(error: unknown): string {
  if (error instanceof Problem) return error.message;
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'QuotaExceededError') return STORAGE_FULL;
  if (name === 'VersionError') return 'A newer version of Quadrille has taken over this browser’s storage.';
  return `This browser’s storage is unavailable (${message.replace(/\.$/, '') || name}).`;
}
