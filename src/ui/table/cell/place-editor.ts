import styles from './cell-editor.module.css';

const MIN_WIDTH = 400;
const ROOM_NEEDED = 360;

/** Lays the editor over its cell, opening upward near the foot of the window, and fits the text area to its text. */
export function placeEditor(editor: HTMLElement, field: HTMLTextAreaElement | null): void {
  const cell = (editor.parentElement as HTMLElement).getBoundingClientRect();
  const width = Math.min(Math.max(cell.width, MIN_WIDTH), innerWidth - 16);
  const isUpward = innerHeight - cell.top < Math.min(ROOM_NEEDED, cell.top);
  editor.classList.toggle(styles.upward, isUpward);
  Object.assign(editor.style, {
    width: `${width}px`,
    left: `${Math.max(8, Math.min(cell.left, innerWidth - width - 8))}px`,
    top: isUpward ? '' : `${Math.max(cell.top, 8)}px`,
    bottom: isUpward ? `${Math.max(innerHeight - cell.bottom, 8)}px` : '',
  });
  if (!field) return;
  field.style.height = '0';
  field.style.height = `${field.scrollHeight + 2}px`;
}
