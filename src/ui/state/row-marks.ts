import { create } from 'zustand';

export interface RowMark {
  readonly tone: 'error' | 'warning' | 'info';
  /** The tooltip, and what a screen reader says of the row. */
  readonly text: string;
  readonly onPress?: () => void;
}

export const useRowMarks = create<ReadonlyMap<number, RowMark>>(() => new Map());

/** Replaces the marks in the table's margin, by row number. Only the rows of `useTableState`'s window need one. */
export function setRowMarks(marks: ReadonlyMap<number, RowMark>): void {
  useRowMarks.setState(marks, true);
}
