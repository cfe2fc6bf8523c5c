import { type ReactNode, Suspense } from 'react';
import { create } from 'zustand';
import { Button, type ButtonProps } from './button.tsx';
import { Dialog } from './dialog.tsx';
import { ErrorBoundary } from './error-boundary.tsx';

const useDialogs = create<readonly { id: number; content: ReactNode }[]>(() => []);
let lastId = 0;

/** Shows a dialog from anywhere, and resolves to what it is closed with. The component may be `lazy`. */
export function showDialog<T = void>(render: (close: (result?: T) => void) => ReactNode): Promise<T | undefined> {
  return new Promise((resolve) => {
    const id = ++lastId;
    const content = render((result) => {
      useDialogs.setState((open) => open.filter((dialog) => dialog.id !== id), true);
      resolve(result);
    });
    useDialogs.setState((open) => [...open, { id, content }], true);
  });
}

export interface Choice<T> {
  readonly label: string;
  readonly value: T;
  readonly variant?: ButtonProps['variant'];
}

/** Asks a question. The last choice has the focus; Cancel and Escape resolve to undefined. */
export function ask<const T>(title: string, body: ReactNode, choices: readonly Choice<T>[]): Promise<T | undefined> {
  return showDialog<T>((close) => (
    <Dialog
      title={title}
      onClose={() => close()}
      footer={
        <>
          <Button onPress={() => close()}>Cancel</Button>
          {choices.map(({ label, value, variant }, index) => (
            <Button key={label} variant={variant} autoFocus={index === choices.length - 1} onPress={() => close(value)}>
              {label}
            </Button>
          ))}
        </>
      }
    >
      {typeof body === 'string' ? <p>{body}</p> : body}
    </Dialog>
  ));
}

export function DialogHost(): ReactNode {
  return useDialogs().map(({ id, content }) => (
    <ErrorBoundary key={id}>
      <Suspense>{content}</Suspense>
    </ErrorBoundary>
  ));
}
