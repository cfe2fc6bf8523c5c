import { create } from 'zustand';
import { useDocument } from './document.ts';

interface AddRowState {
  /** By position. */
  readonly texts: readonly string[];
  /** A new object each time that a field should take the focus. */
  readonly focus?: { readonly position: number };
}

export const useAddRow = create<AddRowState>(() => ({ texts: ['', '', '', ''] }));

useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useAddRow.setState(useAddRow.getInitialState(), true);
});

export function fillAddRow(texts: readonly string[], position: number): void {
  useAddRow.setState({ texts, focus: { position } });
}
