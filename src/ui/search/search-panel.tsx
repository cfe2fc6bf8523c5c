import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import { plural } from '../../text/plural.ts';
import { Button } from '../kit/button.tsx';
import { Callout, EmptyState, Row } from '../kit/parts.tsx';
import { openExample } from '../open/open-document.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { Chips } from './facets.tsx';
import { ResultActions } from './result-actions.tsx';
import { ResultView } from './result-view.tsx';
import { SearchForm } from './search-form.tsx';
import styles from './search-panel.module.css';
import { inquiryOf, submitSearch, useSearch } from './search-state.ts';
import { type SearchResults, useResults } from './use-results.ts';

function statusText({ found, fault, isPending, isCancelled, progress }: SearchResults, isTyping: boolean): string {
  if (progress)
    return `${progress.label}… ${progress.total ? `${Math.round((progress.done / progress.total) * 100)}%` : ''}`;
  // After Enter, the count of what was being typed must not be taken for the answer.
  if (isPending && !(isTyping && found)) return 'Searching…';
  if (isCancelled) return 'Cancelled';
  if (!found || fault) return '';
  return `${plural(found.reply.total, 'result')}${found.reply.incomplete ? ' so far' : ''}`;
}

async function tryExample(): Promise<void> {
  if (await openExample()) submitSearch({ q: 'creator : { name : melville }', scope: 'document' });
}

function Introduction({ hasDocument }: { hasDocument: boolean }): ReactNode {
  const scope = useSearch((state) => state.scope);
  const text = `Search ${hasDocument ? 'the document' : 'a document'} or the offline library by words, by structure or by ranges of numbers and dates.`;
  return (
    <EmptyState icon={Search} title="Find anything" text={text}>
      <Row>
        {!hasDocument && <Button onPress={() => tryExample().catch(reportError)}>Search the example</Button>}
        {hasDocument && scope !== 'library' && (
          <Button onPress={() => submitSearch({ q: '*' })}>List everything</Button>
        )}
        <Button onPress={() => submitSearch({ q: 'Herman Melville', scope: 'library' })}>Try the library</Button>
      </Row>
    </EmptyState>
  );
}

export function SearchPanel(): ReactNode {
  const state = useSearch();
  const hasDocument = useDocument(({ status }) => status !== undefined);
  const isLoading = useDocument(({ status }) => status?.loading === true) && state.scope !== 'library';
  const asked = inquiryOf(state);
  const lacksDocument = !hasDocument && state.scope === 'document';
  const results = useResults(isLoading || lacksDocument ? undefined : asked);
  const { found, fault, error, isPending, stop } = results;
  return (
    <div className={styles.panel}>
      <SearchForm fault={isPending && !state.isTyping ? undefined : fault} />
      <Chips />
      <div className={styles.bar}>
        <span role="status" aria-label="Search results">
          {asked && isLoading ? 'Waiting for the document…' : statusText(results, state.isTyping)}
        </span>
        {isPending && asked && (
          <Button variant="quiet" className={styles.stop} onPress={stop}>
            Stop
          </Button>
        )}
        {found?.reading.valid && !fault && <ResultActions found={found} />}
      </div>
      {error && (
        <div className={styles.about}>
          <Callout tone="danger">{error}</Callout>
        </div>
      )}
      {found && <ResultView found={found} isStale={fault !== found.fault} />}
      {!asked && <Introduction hasDocument={hasDocument} />}
      {asked && lacksDocument && (
        <EmptyState
          icon={Search}
          title="No document is open"
          text="Open one to search it, or search the offline library."
        >
          <Button onPress={() => submitSearch({ scope: 'library' })}>Search the library</Button>
        </EmptyState>
      )}
    </div>
  );
}
