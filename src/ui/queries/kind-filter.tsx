import type { ReactNode } from 'react';
import { KIND_LABELS, type LogEntry, QUERY_KINDS, type QueryKind } from '../../profile/log/record.ts';
import { useQueries } from '../state/query-log.ts';

export function useOfKind(entries: readonly LogEntry[]): readonly LogEntry[] {
  const kind = useQueries((state) => state.kind);
  return kind ? entries.filter((entry) => entry.kind === kind) : entries;
}

export function KindFilter(): ReactNode {
  const kind = useQueries((state) => state.kind);
  return (
    <select
      aria-label="Kind"
      value={kind ?? ''}
      onChange={({ target }) => useQueries.setState({ kind: (target.value || undefined) as QueryKind | undefined })}
    >
      <option value="">All kinds</option>
      {QUERY_KINDS.map((one) => (
        <option key={one} value={one}>
          {KIND_LABELS[one]}
        </option>
      ))}
    </select>
  );
}
