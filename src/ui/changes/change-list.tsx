import { ChevronLeft, ChevronRight, LocateFixed, Minus, Pencil, Plus, RotateCcw } from 'lucide-react';
import { type ReactNode, useLayoutEffect, useRef } from 'react';
import type { TermView } from '../../rdf/term-view.ts';
import type { Declaration, PrefixChange } from '../../save/changes/unsaved.ts';
import { grouped } from '../../text/plural.ts';
import type { ChangePage, ChangeView } from '../../worker/files/saving.ts';
import { IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Muted } from '../kit/parts.tsx';
import { Term } from '../kit/term.tsx';
import { reportError } from '../state/notices.ts';
import { revealRow } from '../state/reveal.ts';
import styles from './changes.module.css';
import { revert } from './revert.ts';

export const PAGE_SIZE = 100;

const LEAD = 20;

const KINDS = {
  added: { icon: Plus, name: 'Added' },
  removed: { icon: Minus, name: 'Removed' },
  edited: { icon: Pencil, name: 'Edited' },
};

interface ItemProps {
  readonly change: ChangeView | PrefixChange;
  readonly onRevert: () => void;
  readonly onReveal?: () => void;
  readonly children: ReactNode;
}

function Item({ change: { before, after }, onRevert, onReveal, children }: ItemProps): ReactNode {
  const kind = before && after ? 'edited' : after ? 'added' : 'removed';
  const { icon: Icon, name } = KINDS[kind];
  return (
    <li className={styles.item}>
      <span role="img" aria-label={name} title={name} className={classes(styles.sign, styles[kind])}>
        <Icon aria-hidden />
      </span>
      <div className={styles.terms}>{children}</div>
      {onReveal && <IconButton icon={LocateFixed} label="Show in the table" onPress={onReveal} />}
      <IconButton icon={RotateCcw} label="Revert" data-revert onPress={onRevert} />
    </li>
  );
}

/** Only the start of a long text fits, so two that start alike are shown from a little before they part. */
function fromDifference(term: TermView, other: TermView): TermView {
  if (term.kind !== 'literal' || other.kind !== 'literal' || term.value === other.value) return term;
  let shared = 0;
  while (term.value[shared] === other.value[shared]) shared++;
  if (shared <= LEAD) return term;
  const lead = term.value.slice(shared - LEAD, shared).replace(/^\S*\s|^[\uDC00-\uDFFF]/, '');
  return { ...term, value: `…${lead}${term.value.slice(shared)}` };
}

function TermChange({ before, after }: { before?: TermView; after?: TermView }): ReactNode {
  if (!before || !after || before.key === after.key) {
    const term = after ?? before;
    return term && term.kind !== 'default' && <Term term={term} />;
  }
  return (
    <span className={styles.replacement}>
      <del>
        <Term term={fromDifference(before, after)} />
      </del>{' '}
      <ins>
        <Term term={fromDifference(after, before)} />
      </ins>
    </span>
  );
}

function TripleChange({ before, after }: ChangeView): ReactNode {
  return ['subject', 'predicate', 'object', 'graph'].map((position, index) => (
    <span key={position} className={styles.position}>
      <TermChange before={before?.[index]} after={after?.[index]} />{' '}
    </span>
  ));
}

function PrefixText({ before, after }: PrefixChange): ReactNode {
  const text = ([prefix, namespace]: Declaration): string => `${prefix}: <${namespace}>`;
  return (
    <>
      <Muted>prefix</Muted>
      <span className={classes(styles.replacement, styles.declaration)}>
        {before && (after ? <del>{text(before)}</del> : text(before))}{' '}
        {after && (before ? <ins>{text(after)}</ins> : text(after))}
      </span>
    </>
  );
}

export function ChangeList({ page, onTurn }: { page: ChangePage; onTurn: (offset: number) => void }): ReactNode {
  const { offset, rows, counts, prefixes, hasNewSource } = page;
  const total = counts.added + counts.removed + counts.edited;
  const summary = Object.entries({ ...counts, [prefixes.length === 1 ? 'prefix' : 'prefixes']: prefixes.length })
    .flatMap(([kind, count]) => (count > 0 ? [`${grouped(count)} ${kind}`] : []))
    .join(' · ');
  const shownPrefixes = offset === 0 ? prefixes : [];

  // A reverted item takes its focused button with it, so the focus moves to the one that fills its place.
  const list = useRef<HTMLUListElement>(null);
  const reverted = useRef<number>(undefined);
  const revertAt = (index: number, what: number | PrefixChange) => (): void => {
    reverted.current = index;
    void revert(what);
  };
  useLayoutEffect(() => {
    if (reverted.current === undefined || document.activeElement !== document.body) return;
    const buttons = [...(list.current?.querySelectorAll<HTMLElement>('[data-revert]') ?? [])];
    (buttons[reverted.current] ?? buttons.at(-1))?.focus();
    reverted.current = undefined;
  });

  return (
    <>
      <div className={styles.summary}>
        <span role="status" aria-label="Changes since the last save">
          {summary || 'No triple has changed.'}
          {hasNewSource && ' · the source text was edited'}
        </span>
        {total > PAGE_SIZE && (
          <span className={styles.pager}>
            {grouped(offset + 1)}–{grouped(offset + rows.length)}
            <IconButton
              icon={ChevronLeft}
              label="Previous changes"
              isDisabled={offset === 0}
              onPress={() => onTurn(offset - PAGE_SIZE)}
            />
            <IconButton
              icon={ChevronRight}
              label="Next changes"
              isDisabled={offset + PAGE_SIZE >= total}
              onPress={() => onTurn(offset + PAGE_SIZE)}
            />
          </span>
        )}
      </div>
      <ul key={offset} ref={list} aria-label="Unsaved changes" className={styles.list}>
        {shownPrefixes.map((change, index) => (
          <Item key={`${change.before?.[0]} ${change.after?.[0]}`} change={change} onRevert={revertAt(index, change)}>
            <PrefixText {...change} />
          </Item>
        ))}
        {rows.map((change, index) => (
          <Item
            key={change.row}
            change={change}
            onRevert={revertAt(shownPrefixes.length + index, change.row)}
            onReveal={change.after && (() => revealRow(change.row).catch(reportError))}
          >
            <TripleChange {...change} />
          </Item>
        ))}
      </ul>
    </>
  );
}
