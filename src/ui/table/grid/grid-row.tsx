import { ArrowUpRight, CircleAlert, Info, Link2, TriangleAlert } from 'lucide-react';
import { type MouseEvent, memo, type ReactNode } from 'react';
import type { TableRow } from '../../../worker/table/table-api.ts';
import { literalToUri } from '../../fetch/linking/literal-to-uri.tsx';
import { classes } from '../../kit/classes.ts';
import { Term } from '../../kit/term.tsx';
import { showResource } from '../../state/panels.ts';
import { contains, toggled } from '../../state/ranges.ts';
import { useRowMarks } from '../../state/row-marks.ts';
import { type Editing, moveCursor, useTableState } from '../../state/table.ts';
import { startEditing } from '../actions/row-actions.tsx';
import { CellEditor } from '../cell/cell-editor.tsx';
import styles from './grid.module.css';

export const CURSOR_ID = 'triples-cursor';

/** Longer text is prose, and not the name of something to look up. */
const NAME_LENGTH = 80;

const UNSAVED = { added: 'Added since the last save', edited: 'Edited since the last save' };

export interface GridRowProps {
  readonly data: TableRow;
  readonly top: number;
  readonly columnCount: number;
  /** Whether the row above has the same subject. */
  readonly continues: boolean;
  readonly isSelected: boolean;
  /** The cursor's column, when it is in this row. */
  readonly cursor?: number;
  readonly editing?: Editing;
}

function press(event: MouseEvent, index: number, position: number): void {
  const { selection } = useTableState.getState();
  const cursor = { index, position };
  if (event.button !== 0 && contains(selection, index)) useTableState.setState({ cursor });
  else if (event.ctrlKey || event.metaKey)
    useTableState.setState({ cursor, anchor: index, selection: toggled(selection, index) });
  else moveCursor(index, position, event.shiftKey);
}

function drag(event: MouseEvent, index: number): void {
  const isPlainDrag = event.buttons === 1 && !event.ctrlKey && !event.metaKey && !useTableState.getState().editing;
  if (isPlainDrag && event.currentTarget.parentElement?.matches(':active')) moveCursor(index, undefined, true);
}

export const GridRow = memo(function GridRow(props: GridRowProps): ReactNode {
  const { data, top, columnCount, continues, isSelected, cursor, editing } = props;
  const { index, terms, unsaved } = data;
  const mark = useRowMarks((marks) => marks.get(data.row));
  return (
    <div
      role="row"
      aria-rowindex={index + 2}
      aria-selected={isSelected}
      aria-description={[unsaved && UNSAVED[unsaved], mark?.text].filter(Boolean).join('. ') || undefined}
      data-unsaved={unsaved}
      className={classes(styles.row, continues && styles.continues)}
      style={{ top }}
      onMouseEnter={(event) => drag(event, index)}
    >
      <div
        aria-hidden
        className={styles.gutter}
        title={unsaved && UNSAVED[unsaved]}
        data-number={index + 1}
        onMouseDown={(event) => press(event, index, 0)}
      >
        {mark && (
          <span title={mark.text} data-tone={mark.tone} className={styles.mark} aria-hidden onClick={mark.onPress}>
            {mark.tone === 'warning' ? <TriangleAlert /> : mark.tone === 'error' ? <CircleAlert /> : <Info />}
          </span>
        )}
      </div>
      {terms.slice(0, columnCount).map((term, position) => (
        <div
          // biome-ignore lint/suspicious/noArrayIndexKey: the position is the cell's identity
          key={position}
          role="gridcell"
          id={cursor === position ? CURSOR_ID : undefined}
          className={classes(styles.cell, cursor === position && styles.cursor)}
          onMouseDown={(event) => press(event, index, position)}
          onDoubleClick={() => {
            // An addition or an undo that ended between the two clicks has taken the cursor elsewhere.
            moveCursor(index, position);
            startEditing();
          }}
        >
          <Term term={term} />
          {position > 0 && term.kind !== 'literal' && term.kind !== 'default' && (
            <span
              aria-hidden
              title="Show this resource (Alt+Enter)"
              className={styles.open}
              onClick={() => showResource(term.key)}
            >
              <ArrowUpRight />
            </span>
          )}
          {term.kind === 'literal' && !term.datatype && term.value.length <= NAME_LENGTH && (
            <span aria-hidden title="Literal to URI" className={styles.open} onClick={() => literalToUri([data.row])}>
              <Link2 />
            </span>
          )}
          {editing?.position === position && <CellEditor key={editing.id} editing={editing} />}
        </div>
      ))}
    </div>
  );
});
