import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { LIMITS } from '../../search/limits.ts';
import type { SearchReply, SearchValidation } from '../../search/request.ts';
import { grouped, plural } from '../../text/plural.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Callout, Muted } from '../kit/parts.tsx';
import { isAreaOpen, useLayout } from '../state/panels.ts';
import { Facets } from './facets.tsx';
import { HitList, LikelyMatch, NearList } from './hit-list.tsx';
import styles from './search-panel.module.css';
import { changeSearch, submitSearch, useSearch } from './search-state.ts';
import type { Answered } from './use-results.ts';

/** A filter, typed where a twig is expected. */
const MISPLACED_FILTER = /(?<=^|\s)-?(?:class|predicate|ontology|domain|format|graph):\S+/g;

function Reading({ reading }: { reading: SearchValidation }): ReactNode {
  if (!reading.valid) return null;
  return (
    <details className={styles.reading}>
      <summary>
        Read as <code>{reading.rewritten}</code>
      </summary>
      {reading.expansions.map(({ text, count, terms }) => (
        <p key={text}>
          <code>{text}</code> stands for {plural(count, 'term')}
          {count > 0 && `: ${terms.join(', ')}${count > terms.length ? ', …' : ''}`}
        </p>
      ))}
    </details>
  );
}

function NoHits({ found: { inquiry, near } }: { found: Answered }): ReactNode {
  const { q = '' } = inquiry.request;
  const filters = q.match(MISPLACED_FILTER)?.join(' ');
  const moveFilters = (): void => {
    const filter = `${useSearch.getState().filter} ${filters}`.trim();
    submitSearch({ q: q.replace(MISPLACED_FILTER, '').trim(), filter, showsOptions: true });
  };
  return (
    <div className={styles.none}>
      {!near && <p>Nothing matches. Try fewer words, or a wildcard (melv*).</p>}
      {filters && <Button onPress={moveFilters}>Use {filters} as a filter</Button>}
      {inquiry.scope === 'document' && (
        <Button onPress={() => changeSearch({ scope: 'both' })}>Search the library too</Button>
      )}
    </div>
  );
}

function Pager({ reply: { page, pageSize, total } }: { reply: SearchReply }): ReactNode {
  const last = Math.max(1, Math.ceil(Math.min(total, LIMITS.hits) / pageSize));
  // An edit can take away the page that is being shown.
  useEffect(() => {
    if (page > last) changeSearch({ page: last });
  }, [page, last]);
  if (last === 1) return null;
  return (
    <nav aria-label="Result pages" className={styles.pager}>
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        isDisabled={page === 1}
        onPress={() => changeSearch({ page: page - 1 })}
      />
      <Muted>
        Page {page} of {grouped(last)}
      </Muted>
      <IconButton
        icon={ChevronRight}
        label="Next page"
        isDisabled={page >= last}
        onPress={() => changeSearch({ page: page + 1 })}
      />
    </nav>
  );
}

/** `isStale` while the query that is being typed has a fault. */
export function ResultView({ found, isStale }: { found: Answered; isStale: boolean }): ReactNode {
  const { reply, reading, inquiry } = found;
  // With output open below, the facets would leave no room for a hit.
  const isLow = useLayout((layout) => isAreaOpen(layout, 'bottom'));
  const scroller = useRef<HTMLDivElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: another page or query starts at the top, an edit does not
  useEffect(() => {
    scroller.current?.scrollTo(0, 0);
  }, [reply.page, inquiry.request.q]);
  return (
    <>
      <div ref={scroller} className={classes(styles.results, isStale && styles.stale)}>
        <div className={styles.about}>
          {reply.incomplete && <Callout tone="warning">{reply.incomplete} These are the results so far.</Callout>}
          <Reading reading={reading} />
          {reply.total > 0 && (
            <details open={!isLow} className={styles.narrowing}>
              <summary>Narrow down</summary>
              <Facets found={found} />
            </details>
          )}
        </div>
        <div>
          {found.near?.likely && <LikelyMatch hit={found.near.likely} />}
          <HitList found={found} />
          <NearList found={found} />
          {reply.total === 0 && reading.valid && !reply.incomplete && <NoHits found={found} />}
        </div>
      </div>
      <Pager reply={reply} />
    </>
  );
}
