import { Component, type ReactNode } from 'react';
import { describeError } from '../../task/problem.ts';
import { Callout } from './parts.tsx';

/** Keeps a part that fails to load or to render from taking the whole page with it. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: describeError(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return <Callout tone="danger">This part could not be shown. {failure}</Callout>;
  }
}
