import { ChevronLeft, ChevronRight, ClipboardCopy } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';
import type { DifferenceKind } from '../../resources/differences/statements.ts';
import { grouped, plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { DifferenceChoice, DifferencePage, DifferenceQuery } from '../../worker/compare/differences.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { copyText } from '../kit/clipboard.ts';
import { Callout } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocumentVersion } from '../state/document.ts';
import { notifyWithUndo } from '../state/history.ts';
import { notify } from '../state/notices.ts';
import { DIFFERENCE_KINDS, LineItem } from './difference-item.tsx';
import styles from './differences.module.css';

const PAGE_SIZE = 100;

interface DifferencesProps {
  readonly against: DifferenceQuery['against'];
  /** The list's accessible name. */
  readonly label: string;
  readonly summary: (page: DifferencePage | undefined) => ReactNode;
  /** `DifferenceItem`s for what is not triples. They come first. */
  readonly children?: ReactNode;
}

/** How the open document differs from another version, by resource, with a way to take each difference. */
export function DifferencesView({ against, label, summary, children }: DifferencesProps): ReactNode {
  const version = useDocumentVersion();
  const [{ kind, text, offset }, setView] = useState<{ kind?: DifferenceKind; text: string; offset: number }>({
    text: '',
    offset: 0,
  });
  const query = { against, kind, text };
  const {
    value: page,
    error,
    pending,
  } = useAnswer(
    (signal) => (version === undefined ? undefined : worker.compare.page(query, offset, PAGE_SIZE, signal)),
    [version, kind, text, offset],
  );
  const verb = against === 'later file' ? 'Take' : 'Revert';
  const isFiltered = kind !== undefined || text.trim() !== '';

  // An item that is taken goes with its focused button, so the focus moves to the one that fills its place.
  const list = useRef<HTMLUListElement>(null);
  const focused = useRef<{ button: Element; index: number }>(undefined);
  const takeButtons = (): HTMLElement[] => [...(list.current?.querySelectorAll<HTMLElement>('[data-take]') ?? [])];
  useLayoutEffect(() => {
    if (!focused.current || focused.current.button.isConnected) return;
    const buttons = takeButtons();
    if (document.activeElement === document.body) (buttons[focused.current.index] ?? buttons.at(-1))?.focus();
    focused.current = undefined;
  });
  const noteFocus = ({ target }: { target: Element }): void => {
    focused.current = { button: target, index: takeButtons().findIndex((one) => target.closest('li')?.contains(one)) };
  };

  async function take(choice: DifferenceChoice, count: number): Promise<void> {
    const step = await worker.compare.take(query, choice);
    if (step && count > 1) notifyWithUndo(`${verb === 'Take' ? 'Took' : 'Reverted'} ${plural(count, 'change')}.`, step);
  }

  async function copy(): Promise<void> {
    await copyText(worker.compare.markdown(query));
    notify('Copied the summary as Markdown.');
  }

  const turn = (to: number): void => setView({ kind, text, offset: to });
  return (
    <>
      <div className={styles.tools}>
        <span className={styles.summary}>{summary(page)}</span>
        {page && (page.resources > 0 || isFiltered) && (
          <>
            <input
              type="search"
              aria-label="Find a difference"
              placeholder="Find"
              value={text}
              onChange={({ target }) => setView({ kind, text: target.value, offset: 0 })}
            />
            <select
              aria-label="Kind of difference"
              value={kind ?? ''}
              onChange={({ target }) => setView({ kind: (target.value || undefined) as typeof kind, text, offset: 0 })}
            >
              <option value="">All kinds</option>
              {Object.entries(DIFFERENCE_KINDS).map(([value, { name }]) => (
                <option key={value} value={value}>
                  {name} ({grouped(page.kinds[value as DifferenceKind])})
                </option>
              ))}
            </select>
            <Button variant="quiet" icon={ClipboardCopy} isDisabled={page.total === 0} onPress={copy}>
              Copy as Markdown
            </Button>
            {(isFiltered || against !== 'save') && (
              <Button isDisabled={page.total === 0} onPress={() => take({}, page.total)}>
                {verb} {isFiltered ? `the ${grouped(page.total)} found` : 'all'}
              </Button>
            )}
          </>
        )}
        {page && page.total > PAGE_SIZE && (
          <span className={styles.pager}>
            {grouped(page.offset + 1)}–{grouped(page.offset + page.lines.length)} of {grouped(page.total)}
            <IconButton
              icon={ChevronLeft}
              label="Previous changes"
              isDisabled={page.offset === 0}
              onPress={() => turn(page.offset - PAGE_SIZE)}
            />
            <IconButton
              icon={ChevronRight}
              label="Next changes"
              isDisabled={page.offset + PAGE_SIZE >= page.total}
              onPress={() => turn(page.offset + PAGE_SIZE)}
            />
          </span>
        )}
      </div>
      {error && <Callout tone="danger">{error}</Callout>}
      {page && (
        <ul
          key={page.offset}
          ref={list}
          aria-label={label}
          aria-busy={pending}
          className={styles.list}
          onFocus={noteFocus}
        >
          {page.offset === 0 && !isFiltered && children}
          {page.lines.map((line, at) => (
            <LineItem
              key={line.key}
              line={line}
              verb={verb}
              isFirst={page.lines[at - 1]?.heading.key !== line.heading.key}
              onTake={() => take({ statement: line.key }, 1)}
              onTakeResource={() => take({ resource: line.heading.key }, line.heading.size)}
            />
          ))}
        </ul>
      )}
    </>
  );
}
