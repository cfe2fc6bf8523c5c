import type { ReactNode } from 'react';
import { grouped, plural } from '../../text/plural.ts';
import { Badge } from '../kit/parts.tsx';
import { useProblems } from '../state/problems.ts';

/** Hidden from assistive technology, so that the tab around it keeps its name. */
export function ProblemBadge(): ReactNode {
  const summary = useProblems((news) => news.summary);
  if (!summary?.total) return null;
  return (
    <span aria-hidden style={{ display: 'contents' }}>
      <Badge tone={summary.error > 0 ? 'danger' : summary.warning > 0 ? 'warning' : 'neutral'}>
        {grouped(summary.total)}
      </Badge>
    </span>
  );
}

export function ProblemCount(): ReactNode {
  const { summary, isChecking, failure } = useProblems();
  const count = summary && plural(summary.total, 'problem') + (summary.gaps.length > 0 ? ', not all checked' : '');
  return (
    <span role="status" aria-label="Problem count" aria-busy={isChecking} style={{ flex: 'none' }}>
      {(summary || isChecking) && <span aria-hidden>· </span>}
      {failure ? 'Checking failed' : isChecking ? 'Checking…' : count}
    </span>
  );
}
