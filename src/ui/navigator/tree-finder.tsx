import { Search } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useId, useState } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import { worker } from '../../worker/client.ts';
import { classes } from '../kit/classes.ts';
import { useAnswer } from '../kit/use-answer.ts';
import styles from './navigator.module.css';
import { nameOfTerm } from './navigator-state.ts';

interface TreeFinderProps {
  readonly label: string;
  readonly tree: TreeName;
  /** The matches lie over what follows, and go once one is chosen or the field is left. */
  readonly floats?: boolean;
  /** Offers only what could be this resource's parent. */
  readonly parentFor?: TermKey;
  readonly onChoose: (key: TermKey) => void;
}

/** Picks a node by any of its names. Enter pressed before the matches have come takes the first when they do. */
export function TreeFinder({ label, tree, floats, parentFor, onChoose }: TreeFinderProps): ReactNode {
  const id = useId();
  const [text, setText] = useState('');
  const [active, setActive] = useState(0);
  const [isEntered, setEntered] = useState(false);
  const isAsked = text.trim() !== '';
  const { value, error } = useAnswer(
    (signal) =>
      isAsked ? worker.navigator.find(tree, text, parentFor, signal).then((matches) => ({ text, matches })) : undefined,
    [tree, text],
  );
  const matches = (isAsked && value?.matches) || [];
  const isFresh = value?.text === text;
  const type = (typed: string): void => {
    setText(typed);
    setActive(0);
    setEntered(false);
  };
  const choose = (key: TermKey): void => {
    if (floats) type('');
    onChoose(key);
  };
  useEffect(() => {
    if (!isEntered || !isFresh) return;
    setEntered(false);
    if (matches[active]) choose(matches[active].term.key);
  });
  useEffect(() => {
    document.getElementById(`${id}-${active}`)?.scrollIntoView({ block: 'nearest' });
  }, [id, active]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.nativeEvent.isComposing) return;
    if (by) setActive((active + by + matches.length) % Math.max(1, matches.length));
    else if (event.key === 'Enter') setEntered(isAsked);
    else if (event.key === 'Escape' && floats) type('');
    else return;
    event.preventDefault();
  };

  return (
    <div className={classes(styles.finder, floats && styles.floats)}>
      <Search aria-hidden />
      <input
        role="combobox"
        aria-label={label}
        aria-autocomplete="list"
        aria-expanded={matches.length > 0}
        aria-controls={id}
        aria-activedescendant={matches[active] && `${id}-${active}`}
        placeholder={floats ? label : 'Type a label'}
        // biome-ignore lint/a11y/noAutofocus: it is its dialog's one field
        autoFocus={!floats}
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={(event) => type(event.target.value)}
        onKeyDown={onKeyDown}
        onBlur={() => floats && type('')}
      />
      {isAsked && (
        <div className={styles.matches}>
          {matches.length === 0 && (
            <p role="status">{error ?? (isFresh ? 'Nothing in this tree matches.' : 'Looking…')}</p>
          )}
          <div id={id} role="listbox" aria-label="Matches" tabIndex={-1} hidden={matches.length === 0}>
            {matches.map(({ term, matched, ancestors }, at) => (
              // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the field holds the focus and the keys
              <div
                key={term.key}
                id={`${id}-${at}`}
                role="option"
                aria-selected={at === active}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => choose(term.key)}
              >
                <span>
                  <bdi>{nameOfTerm(term)}</bdi> {matched && <bdi className={styles.aside}>({matched})</bdi>}
                </span>
                <span className={styles.aside}>{ancestors.map(nameOfTerm).join(' › ')}</span>
              </div>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}
