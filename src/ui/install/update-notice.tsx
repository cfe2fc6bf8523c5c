import { RefreshCw } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { Button } from '../kit/button.tsx';
import { confirmLeaving } from '../storage/confirm-leaving.ts';
import { keepSiteCached } from './offline.ts';

async function update(): Promise<void> {
  if (await confirmLeaving()) location.reload();
}

/** An update never reloads the page by itself. */
export function UpdateNotice(): ReactNode {
  const [isReady, setReady] = useState(false);
  useEffect(() => {
    const stop = keepSiteCached(() => setReady(true));
    return () => stop?.();
  }, []);
  if (!isReady) return null;
  return (
    <Button
      variant="primary"
      icon={RefreshCw}
      title="A new version is ready. Your document and its undo history are kept."
      onPress={update}
    >
      Reload to update
    </Button>
  );
}
