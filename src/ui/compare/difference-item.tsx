import { ArrowLeftToLine, CornerDownRight, LocateFixed, Minus, Pencil, Plus, RotateCcw, Tag } from 'lucide-react';
import type { ReactNode } from 'react';
import type { DifferenceHeading, DifferenceLine } from '../../resources/differences/lines.ts';
import type { DifferenceKind } from '../../resources/differences/statements.ts';
import type { ShownTerm } from '../../resources/differences/wording.ts';
import { grouped } from '../../text/plural.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { classes } from '../kit/classes.ts';
import { Badge } from '../kit/parts.tsx';
import { showResource } from '../state/panels.ts';
import { revealRow } from '../state/reveal.ts';
import styles from './differences.module.css';
import { TermWords } from './shown-term.tsx';

export const DIFFERENCE_KINDS = {
  added: { icon: Plus, name: 'Added', tone: 'success' },
  removed: { icon: Minus, name: 'Removed', tone: 'danger' },
  changed: { icon: Pencil, name: 'Changed', tone: 'warning' },
  moved: { icon: CornerDownRight, name: 'Moved', tone: 'info' },
  renamed: { icon: Tag, name: 'Likely renamed', tone: 'info' },
} as const;

export type DifferenceVerb = 'Take' | 'Revert';

interface ItemProps {
  readonly kind: DifferenceKind;
  readonly verb: DifferenceVerb;
  readonly onTake: () => unknown;
  /** A row of the table that it can be shown in. */
  readonly row?: number;
  /** Whether it begins a group. */
  readonly isFirst: boolean;
  readonly group: ReactNode;
  readonly property: ReactNode;
  readonly children: ReactNode;
}

export function DifferenceItem({ kind, verb, onTake, row, isFirst, group, property, children }: ItemProps): ReactNode {
  const { icon: Icon, name, tone } = DIFFERENCE_KINDS[kind];
  return (
    <li className={classes(styles.item, isFirst && styles.first)}>
      <div className={styles.group}>{isFirst ? group : <span className="visually-hidden">{group}</span>} </div>
      <span role="img" aria-label={name} title={name} className={classes(styles.sign, styles[tone])}>
        <Icon aria-hidden />
      </span>
      <div className={styles.property}>{property} </div>
      <div className={styles.value}>{children}</div>
      <div className={styles.actions}>
        {row !== undefined && (
          <IconButton icon={LocateFixed} label="Show in the table" onPress={() => revealRow(row)} />
        )}
        <Button variant="quiet" icon={verb === 'Take' ? ArrowLeftToLine : RotateCcw} data-take onPress={onTake}>
          {verb}
        </Button>
      </div>
    </li>
  );
}

/** The old above the new where there are both. */
export function Replacement({ before, after }: { before?: ReactNode; after?: ReactNode }): ReactNode {
  if (!before || !after) return before ?? after;
  return (
    <span className={styles.replacement}>
      <del>{before}</del> <ins>{after}</ins>
    </span>
  );
}

function TermChange({ before, after }: { before?: ShownTerm; after?: ShownTerm }): ReactNode {
  if (after && JSON.stringify(before) === JSON.stringify(after)) return <TermWords term={after} />;
  return (
    <Replacement
      before={before && <TermWords term={before} beside={after} />}
      after={after && <TermWords term={after} beside={before} />}
    />
  );
}

function Heading({
  heading,
  verb,
  onTake,
}: {
  heading: DifferenceHeading;
  verb: DifferenceVerb;
  onTake: () => unknown;
}): ReactNode {
  const { name, status, size, term } = heading;
  const words = <TermWords term={name} />;
  return (
    <>
      {term ? (
        <button type="button" className={styles.name} onClick={() => showResource(term)}>
          {words}
        </button>
      ) : (
        <span className={styles.name}>{words}</span>
      )}{' '}
      {status !== 'changed' && <Badge tone={DIFFERENCE_KINDS[status].tone}>{DIFFERENCE_KINDS[status].name}</Badge>}
      {size > 1 && (
        <Button className={styles.whole} onPress={onTake}>
          {verb} these {grouped(size)}
        </Button>
      )}
    </>
  );
}

const PLAIN_PROPERTIES: Partial<Record<DifferenceKind, string>> = { moved: 'Place in the hierarchy', renamed: 'IRI' };

interface LineProps extends Pick<ItemProps, 'verb' | 'isFirst' | 'onTake'> {
  readonly line: DifferenceLine;
  readonly onTakeResource: () => unknown;
}

export function LineItem({ line, onTakeResource, ...item }: LineProps): ReactNode {
  const { kind, heading, before, after, details, row } = line;
  return (
    <DifferenceItem
      {...item}
      kind={kind}
      row={row}
      group={
        item.isFirst ? (
          <Heading heading={heading} verb={item.verb} onTake={onTakeResource} />
        ) : (
          <TermWords term={heading.name} />
        )
      }
      property={PLAIN_PROPERTIES[kind] ?? <TermChange before={before?.property} after={after?.property} />}
    >
      <TermChange before={before?.value} after={after?.value} />
      {details.length > 0 && <div className={styles.details}>{details.join('\n')}</div>}
    </DifferenceItem>
  );
}
