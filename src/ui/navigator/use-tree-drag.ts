import { type DragEvent, type HTMLAttributes, useRef, useState } from 'react';
import type { TreeItem } from '../../worker/navigator/tree-api.ts';
import { reportError } from '../state/notices.ts';
import { setOpen } from './navigator-state.ts';
import { canHoldChildren, canMove, moveItem } from './tree-actions.tsx';

const OPEN_AFTER_MS = 700;

/** The key that copies in a file manager adds a parent here. */
const keepsParent = (event: DragEvent): boolean => event.ctrlKey || event.altKey;

interface TreeDrag {
  /** It must stay rendered while it is scrolled out of view, or the browser forgets the drag. */
  readonly dragged?: TreeItem;
  readonly propsOf: (item: TreeItem) => HTMLAttributes<HTMLDivElement> & { 'data-drop'?: string };
}

export function useTreeDrag(): TreeDrag {
  const [dragged, setDragged] = useState<TreeItem>();
  const [over, setOver] = useState<{ index: number; text: string }>();
  const opening = useRef<ReturnType<typeof setTimeout>>(undefined);
  const leave = (): void => {
    clearTimeout(opening.current);
    setOver(undefined);
  };
  const end = (): void => {
    leave();
    setDragged(undefined);
  };
  const propsOf: TreeDrag['propsOf'] = (item) => {
    const takes = dragged && canHoldChildren(item) && !item.path.includes(dragged.term.key);
    const hover = (event: DragEvent): void => {
      if (!takes) {
        leave();
        return;
      }
      event.preventDefault();
      event.dataTransfer.dropEffect = keepsParent(event) ? 'copy' : 'move';
      const text = keepsParent(event) ? 'Also here' : 'Move here';
      if (over?.index === item.index && over.text === text) return;
      clearTimeout(opening.current);
      setOver({ index: item.index, text });
      if (item.children > 0) opening.current = setTimeout(() => setOpen(item.path, true), OPEN_AFTER_MS);
    };
    return {
      draggable: canMove(item),
      'data-drop': over?.index === item.index ? over.text : undefined,
      onDragStart(event) {
        event.dataTransfer.effectAllowed = 'copyMove';
        event.dataTransfer.setData('text/plain', item.term.value);
        setDragged(item);
      },
      onDragEnter: hover,
      onDragOver: hover,
      onDragEnd: end,
      onDrop(event) {
        if (!takes) return;
        event.preventDefault();
        end();
        moveItem(dragged, item.path, keepsParent(event)).catch(reportError);
      },
    };
  };
  return { dragged, propsOf };
}
