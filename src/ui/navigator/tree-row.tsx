import {
  AtSign,
  ChevronRight,
  CircleAlert,
  Library,
  type LucideIcon,
  MoveRight,
  Network,
  Repeat2,
  Tag,
} from 'lucide-react';
import type { CSSProperties, HTMLAttributes, ReactNode } from 'react';
import { grouped } from '../../text/plural.ts';
import type { TreeItem, TreeItemKind } from '../../worker/navigator/tree-api.ts';
import { classes } from '../kit/classes.ts';
import type { ProblemMark } from '../state/problem-marks.ts';
import { chooseItem, nameOfTerm, setOpen } from './navigator-state.ts';
import styles from './tree.module.css';

const NAME_LENGTH = 300;
/** Where all items are of one kind, an icon would only take room from the label. */
const KIND_MARKS: Partial<Record<TreeItemKind, readonly [LucideIcon, string]>> = {
  scheme: [Library, 'Concept scheme'],
  property: [MoveRight, 'Property'],
  attribute: [Tag, 'Datatype property'],
  annotation: [AtSign, 'Annotation property'],
};

interface TreeRowProps extends HTMLAttributes<HTMLDivElement> {
  readonly item: TreeItem;
  readonly top: number;
  readonly isCursor: boolean;
  readonly isOnPath: boolean;
  readonly showsNotation: boolean;
  readonly problem?: ProblemMark;
}

export const rowId = ({ index }: TreeItem): string => `navigator-item-${index}`;

function Mark({ icon: Icon, text, className }: { icon: LucideIcon; text: string; className?: string }): ReactNode {
  return (
    <span title={text} className={classes(styles.mark, className)}>
      <Icon aria-hidden />
    </span>
  );
}

export function TreeRow({ item, top, isCursor, isOnPath, showsNotation, problem, ...props }: TreeRowProps): ReactNode {
  const { term, path, children, isOpen, parents } = item;
  const name = nameOfTerm(term).slice(0, NAME_LENGTH);
  const kind = KIND_MARKS[item.kind];
  const notes = [
    item.isDeprecated && 'deprecated',
    item.isOutside && 'not described in this document',
    item.closesCycle && 'closes a cycle',
    parents > 1 && `${parents} parents`,
    problem?.text,
  ].filter(Boolean);
  const toggle = (): void => {
    if (children > 0) setOpen(path, !isOpen);
  };
  return (
    // biome-ignore lint/a11y/useFocusableInteractive lint/a11y/useKeyWithClickEvents: the tree holds the focus and the keys
    <div
      {...props}
      id={rowId(item)}
      role="treeitem"
      aria-label={name}
      aria-description={
        [children > 0 && `${grouped(children)} inside`, ...notes].filter(Boolean).join(', ') || undefined
      }
      aria-level={path.length}
      aria-posinset={item.position + 1}
      aria-setsize={item.siblings}
      aria-expanded={children > 0 ? isOpen : undefined}
      aria-selected={isCursor}
      title={[name, term.short ?? term.value, ...notes].filter((line, at) => at === 0 || line !== name).join('\n')}
      className={classes(styles.row, isOnPath && styles.onPath, item.isOutside && styles.outside)}
      style={{ top, '--depth': path.length - 1 } as CSSProperties}
      onClick={() => chooseItem(item)}
      onDoubleClick={toggle}
    >
      <span
        aria-hidden
        className={styles.twisty}
        onDoubleClick={(event) => event.stopPropagation()}
        onClick={(event) => {
          if (children > 0) event.stopPropagation();
          toggle();
        }}
      >
        {children > 0 && <ChevronRight />}
      </span>
      {kind && <Mark icon={kind[0]} text={kind[1]} className={styles[item.kind]} />}
      {showsNotation && item.notation && <span className={styles.notation}>{item.notation}</span>}
      <bdi className={classes(styles.name, item.isDeprecated && styles.deprecated)}>{name}</bdi>
      {item.closesCycle && <Mark icon={Repeat2} text="It is its own ancestor" className={styles.warning} />}
      {parents > 1 && <Mark icon={Network} text={`It has ${parents} parents`} className={styles.parents} />}
      {problem && <Mark icon={CircleAlert} text={problem.text} className={styles[problem.tone]} />}
      {children > 0 && <span className={styles.count}>{grouped(children)}</span>}
    </div>
  );
}
