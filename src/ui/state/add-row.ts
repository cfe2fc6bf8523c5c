import { create } from 'zustand';
import { useDocument } from './document.ts';

interface AddRowState {
  /** By position. */
  readonly texts: readonly string[];
  /** For new text; when empty, its predicate's usual one. It stays from one triple to the next. */
  readonly language: string;
  /** Texts that are no loss: what a command filled in, or the triple that was added last. */
  readonly given?: readonly string[];
  /** A new object each time that a field should take the focus. */
  readonly focus?: { readonly position: number };
}

export const useAddRow = create<AddRowState>(() => ({ texts: ['', '', '', ''], language: '' }));

useDocument.subscribe(({ status }, before) => {
  if (status?.id !== before.status?.id) useAddRow.setState(useAddRow.getInitialState(), true);
});

export function fillAddRow(texts: readonly string[], position: number): void {
  useAddRow.setState({ texts, given: texts, focus: { position } });
}

addEventListener('beforeunload', (event) => {
  const { texts, given } = useAddRow.getState();
  if (texts.some((text, position) => text.trim() !== '' && text !== given?.[position])) event.preventDefault();
});
