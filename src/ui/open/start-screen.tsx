import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { RecentDocuments } from '../storage/recent-documents.tsx';
import { newDocument } from './open-document.ts';

export function StartScreen(): ReactNode {
  return (
    <div>
      <Button onPress={newDocument}>New document</Button>
      <RecentDocuments />
    </div>
  );
}
