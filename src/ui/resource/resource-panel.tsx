import { Plus, Waypoints } from 'lucide-react';
import { lazy, type ReactNode, Suspense } from 'react';
import { Button } from '../kit/button.tsx';
import { EmptyState, Row } from '../kit/parts.tsx';
import { openExample } from '../open/open-document.ts';
import { showNewResource } from '../operations/new-resource/show-new-resource.tsx';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { useSelectedResource } from '../state/panels.ts';
import { moveCursor } from '../state/table.ts';

const ResourceView = lazy(async () => ({ default: (await import('./resource-view.tsx')).ResourceView }));

export function ResourcePanel(): ReactNode {
  const key = useSelectedResource();
  const size = useDocument(({ status }) => status?.size);
  if (key !== undefined) {
    return (
      <section aria-label="Resource">
        <Suspense>
          <ResourceView resourceKey={key} />
        </Suspense>
      </section>
    );
  }
  return (
    <EmptyState
      icon={Waypoints}
      title="One resource at a time"
      text="Select a row to edit its subject as a form: its labels, its types, and what it links to and from."
    >
      <Row>
        {size ? (
          <Button onPress={() => moveCursor(0, 0)}>Show the first one</Button>
        ) : (
          <Button onPress={openExample}>Try the example</Button>
        )}
        {size !== undefined && (
          <Button icon={Plus} onPress={() => showNewResource().catch(reportError)}>
            New resource
          </Button>
        )}
      </Row>
    </EmptyState>
  );
}
