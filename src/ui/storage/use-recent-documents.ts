import { useEffect, useState } from 'react';
import { worker } from '../../worker/client.ts';
import type { RecentDocument } from '../../worker/storage/storage-api.ts';
import { type Answer, useAnswer } from '../kit/use-answer.ts';

/** The kept documents, asked for again whenever the user comes back from another tab. */
export function useRecentDocuments(): Answer<RecentDocument[]> & { refresh: () => void } {
  const [turn, setTurn] = useState({});
  useEffect(() => {
    const refresh = (): void => setTurn({});
    addEventListener('focus', refresh);
    return () => removeEventListener('focus', refresh);
  }, []);
  return { ...useAnswer(() => worker.storage.list(), [turn]), refresh: () => setTurn({}) };
}
