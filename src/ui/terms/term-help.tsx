import { type ReactNode, useId, useLayoutEffect } from 'react';
import { create } from 'zustand';
import type { TermDraft } from '../../rdf/draft.ts';
import { leadingLabel } from '../../rdf/opaque-name.ts';
import type { Position } from '../../rdf/parse-term.ts';
import type { TermView } from '../../rdf/term-view.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { DraftReading } from '../../worker/edit/edit-api.ts';
import { classes } from '../kit/classes.ts';
import { Term } from '../kit/term.tsx';
import { type Answer, useAnswer } from '../kit/use-answer.ts';
import { dismissNotices, useNotices } from '../state/notices.ts';
import styles from './term-help.module.css';
import type { Suggesting } from './use-suggestions.ts';

/** With the triple's `predicate`, as it would be typed, an object is read by that predicate's habits. */
export function useReading(draft: TermDraft | undefined, position: Position, predicate?: string): Answer<DraftReading> {
  return useAnswer(
    () => draft && worker.edit.read(draft, position, predicate),
    [draft?.text, draft?.literal, draft?.language, position, predicate],
  );
}

function kindName({ kind, language, datatype }: TermView): string {
  if (kind === 'literal') return language || !datatype ? 'Text' : 'Value';
  return { iri: 'IRI', blank: 'Blank node', triple: 'Triple term', default: 'The' }[kind];
}

const useLatestRefusal = create<{ readonly id?: string }>(() => ({}));

/** Only the latest error on the page is its alert. */
function Refusal({ text }: { text: string }): ReactNode {
  const id = useId();
  const isLatest = useLatestRefusal((latest) => latest.id === id);
  const isOutdated = useNotices((notices) => notices.some(({ tone }) => tone === 'error'));
  useLayoutEffect(() => {
    dismissNotices(({ tone }) => tone === 'error');
    useLatestRefusal.setState({ id });
  }, [id]);
  return (
    <p role={isLatest && !isOutdated ? 'alert' : undefined} className={classes(styles.reading, styles.refused)}>
      {text}
    </p>
  );
}

/** How the typed text is being read. `refusal` is why committing it failed. */
export function ReadingLine({ reading, refusal }: { reading: Answer<DraftReading>; refusal?: string }): ReactNode {
  if (refusal) return <Refusal text={refusal} />;
  if (!reading.value) return <p className={classes(styles.reading, styles.note)}>{reading.error}</p>;
  const { term, newPrefixes, isLiteralText, nested } = reading.value;
  const isPlain = term.kind === 'literal' && !term.datatype && !isLiteralText;
  const unknownPrefix = isPlain ? /^([a-z][\w-]*:)[^\s/]\S*$/i.exec(term.value)?.[1] : undefined;
  return (
    <p className={styles.reading}>
      <span className={styles.note}>{kindName(term)}</span>
      <Term term={{ ...term, value: term.value.slice(0, 200) }} display="full" />
      {term.label && <span className={styles.note}>{term.label}</span>}
      {nested > 0 && <span className={styles.note}>with {plural(nested, 'triple')}</span>}
      {newPrefixes.length > 0 && <span className={styles.note}>adds the prefix {newPrefixes.join(': and ')}:</span>}
      {term.fault && <span className={styles.caution}>{term.fault} It will be kept as typed.</span>}
      {unknownPrefix && (
        <span className={styles.caution}>For an IRI, declare the prefix {unknownPrefix} or use &lt; &gt;.</span>
      )}
    </p>
  );
}

function SuggestionName({ text, label }: Suggesting['completions'][number]): ReactNode {
  const lead = leadingLabel(text.replace(/^<|>$/g, ''), label);
  return (
    <>
      <span className={styles.name}>{lead ?? text}</span>
      {lead ? <span className={styles.note}>{text}</span> : <span>{text.endsWith(`:${label}`) ? '' : label}</span>}
    </>
  );
}

export function SuggestionList({ id, completions, active, accept, shortfall }: Suggesting): ReactNode {
  if (completions.length === 0) return null;
  return (
    <>
      <div id={id} role="listbox" aria-label="Suggestions" tabIndex={-1} className={styles.list}>
        {completions.map((completion, index) => (
          <div
            key={completion.text}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            className={styles.option}
            ref={(element) => (index === active ? element?.scrollIntoView({ block: 'nearest' }) : undefined)}
            onMouseDown={(event) => {
              // The field keeps the focus.
              event.preventDefault();
              accept(completion);
            }}
          >
            <SuggestionName {...completion} />
            <span className={styles.note}>{completion.inDocument ? 'in use' : ''}</span>
            {completion.description && (
              <span className={classes(styles.note, styles.description)}>{completion.description}</span>
            )}
          </div>
        ))}
      </div>
      {shortfall && <p className={classes(styles.reading, styles.note)}>{shortfall}</p>}
    </>
  );
}
