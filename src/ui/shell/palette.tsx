import { ChevronRight, CircleDot, Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef, useState } from 'react';
import { Marked } from '../kit/marked.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocumentVersion } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { showResource, useLayout } from '../state/panels.ts';
import { revealResource } from '../state/reveal.ts';
import { focusGrid } from '../state/table.ts';
import styles from './palette.module.css';
import { matchingCommands, type PaletteMatch, paletteMatches } from './palette-matches.ts';

const ID = 'palette';

export function focusPalette(): void {
  document.getElementById(ID)?.focus();
}

async function take(match: PaletteMatch): Promise<void> {
  if ('run' in match) return void (await match.run());
  await revealResource(match.term.key);
  if (!useLayout.getState().isNarrow) showResource(match.term.key);
  if (document.activeElement === document.body) focusGrid();
}

function MatchText({ match }: { match: PaletteMatch }): ReactNode {
  if ('run' in match) {
    return (
      <>
        <ChevronRight aria-hidden />
        <span className={styles.heading}>{match.label}</span>
        {match.shortcut && <kbd aria-hidden>{match.shortcut}</kbd>}
      </>
    );
  }
  const { term, heading, matched, type } = match;
  return (
    <>
      <CircleDot aria-hidden className={styles.resource} />
      <span className={styles.heading}>
        <Marked {...heading} />
      </span>{' '}
      <span className={styles.detail}>
        {matched ? `${matched.predicate}: ` : (term.short ?? term.value)}
        {matched && <Marked {...matched} />}
      </span>{' '}
      {type && <span className={styles.type}>{type}</span>}
    </>
  );
}

/** The field is always in the page, so that no key typed straight after Ctrl+K goes to the table. */
export function Palette(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const version = useDocumentVersion();
  const cameFrom = useRef<HTMLElement>(null);
  const isTaking = useRef(false);
  const { value, error } = useAnswer(
    (signal) => (isOpen ? paletteMatches(text, signal).then((matches) => ({ text, matches })) : undefined),
    [isOpen, text, version],
  );
  const isCurrent = value?.text === text;
  // Commands need not wait while a large document is indexed.
  const isStandIn = isOpen && !isCurrent && !value?.text;
  const matches = isStandIn ? Object.values(matchingCommands(text)).flat() : (value?.matches ?? []);

  function leave(): void {
    cameFrom.current?.focus({ preventScroll: true });
    document.getElementById(ID)?.blur();
  }

  function choose(match: PaletteMatch): void {
    if (!('run' in match)) cameFrom.current = null;
    leave();
    take(match).catch(reportError);
  }

  /** Enter can come before the answer to the last letter, and must not take the answer to an earlier one. */
  async function chooseFirst(field: HTMLInputElement): Promise<void> {
    if (isTaking.current) return;
    isTaking.current = true;
    try {
      const [first] = await paletteMatches(text, new AbortController().signal);
      if (first && field.value === text && document.activeElement === field) choose(first);
    } finally {
      isTaking.current = false;
    }
  }

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    if (event.nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key];
    if (step !== undefined) setActive((active + step) % matches.length || 0);
    else if (event.key === 'Escape') leave();
    else if (event.key !== 'Enter') return;
    else if (!isCurrent && active === 0) chooseFirst(event.currentTarget).catch(reportError);
    else if (matches[active]) choose(matches[active]);
    event.preventDefault();
  }

  const isListed = isOpen && matches.length > 0;
  const note = error ?? (isCurrent ? !isListed && 'No resource or command matches.' : isStandIn && text && 'Looking…');
  return (
    <div className={styles.palette}>
      <Search aria-hidden />
      <input
        id={ID}
        role="combobox"
        aria-label="Go to or do"
        aria-keyshortcuts="Control+K"
        aria-autocomplete="list"
        aria-expanded={isListed}
        aria-controls={isListed ? `${ID}-matches` : undefined}
        aria-activedescendant={isListed && matches[active] ? `${ID}-${active}` : undefined}
        placeholder="Go to or do…"
        autoComplete="off"
        spellCheck={false}
        dir="auto"
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setActive(0);
        }}
        onFocus={({ relatedTarget }) => {
          cameFrom.current = relatedTarget as HTMLElement | null;
          setOpen(true);
        }}
        onBlur={() => {
          setOpen(false);
          setText('');
          setActive(0);
        }}
        onKeyDown={onKeyDown}
      />
      {!isOpen && <kbd aria-hidden>{/^Mac/.test(navigator.platform) ? '⌘K' : 'Ctrl+K'}</kbd>}
      {isOpen && (
        // biome-ignore lint/a11y/noStaticElementInteractions: this only keeps the focus in the field
        <div className={styles.popup} onMouseDown={(event) => event.preventDefault()}>
          {isListed && (
            <div id={`${ID}-matches`} role="listbox" aria-label="Matches" tabIndex={-1} className={styles.list}>
              {matches.map((match, index) => (
                // biome-ignore lint/a11y/useKeyWithClickEvents: the field has the keys
                <div
                  key={'run' in match ? match.label : match.term.key}
                  id={`${ID}-${index}`}
                  role="option"
                  tabIndex={-1}
                  aria-selected={index === active}
                  className={styles.option}
                  ref={(option) => void (index === active && option?.scrollIntoView({ block: 'nearest' }))}
                  onClick={() => choose(match)}
                >
                  <MatchText match={match} />
                </div>
              ))}
            </div>
          )}
          <p aria-live="polite" className={styles.foot}>
            {note || 'Type a label, a name or a command. Begin with > for commands alone.'}
          </p>
        </div>
      )}
    </div>
  );
}
