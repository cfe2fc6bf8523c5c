import type { ReactNode } from 'react';
import type { Declaration } from '../../save/changes/unsaved.ts';
import { grouped } from '../../text/plural.ts';
import type { UnsavedSummary } from '../../worker/files/saving.ts';
import { DifferenceItem, Replacement } from '../compare/difference-item.tsx';
import { DifferencesView } from '../compare/differences-view.tsx';
import { revert } from './revert.ts';

const declared = (declaration?: Declaration): string | undefined =>
  declaration && `${declaration[0]}: <${declaration[1]}>`;

export function UnsavedList({ counts, prefixes, hasNewSource }: UnsavedSummary): ReactNode {
  const summary = Object.entries({ ...counts, [prefixes.length === 1 ? 'prefix' : 'prefixes']: prefixes.length })
    .flatMap(([kind, count]) => (count > 0 ? [`${grouped(count)} ${kind}`] : []))
    .join(' · ');
  return (
    <DifferencesView
      against="save"
      label="Unsaved changes"
      summary={() => (
        <span role="status" aria-label="Changes since the last save">
          {summary || 'No triple has changed.'}
          {hasNewSource && ' · the source text was edited'}
        </span>
      )}
    >
      {prefixes.map((change, at) => (
        <DifferenceItem
          key={`${change.before?.[0]} ${change.after?.[0]}`}
          kind={!change.before ? 'added' : change.after ? 'changed' : 'removed'}
          verb="Revert"
          onTake={() => revert(change)}
          isFirst={at === 0}
          group={<strong>The file</strong>}
          property="prefix"
        >
          <Replacement before={declared(change.before)} after={declared(change.after)} />
        </DifferenceItem>
      ))}
    </DifferencesView>
  );
}
