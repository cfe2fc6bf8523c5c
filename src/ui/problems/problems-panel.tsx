import { CircleCheck, ListChecks } from 'lucide-react';
import type { ReactNode } from 'react';
import { ListBox, ListBoxItem } from 'react-aria-components';
import { grouped } from '../../text/plural.ts';
import type { ProblemListing } from '../../worker/checks/problem-list.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { LevelIcon } from '../kit/level-icon.tsx';
import { Badge, Callout, EmptyState } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { FIRST_PAGE, useProblemQuery, useProblems } from '../state/problems.ts';
import { ProblemList } from './problem-list.tsx';
import styles from './problems.module.css';
import { ProblemsToolbar } from './problems-toolbar.tsx';
import { pickShapes } from './shapes-input.tsx';
import { ShapesLine } from './shapes-line.tsx';

const PURPOSE = 'Broken lists, dangling links, clashing labels and the like are listed here as you edit, with fixes.';
const NONE = {
  all: ['No problems found', PURPOSE],
  edits: ['Your edits brought in no problem', 'Any that are left came with the file.'],
  accepted: ['No accepted problems', 'A problem that you accept is no longer counted or marked, and is listed here.'],
};

function Groups({ listing: { groups, groupCount, open } }: { listing: ProblemListing }): ReactNode {
  const query = useProblemQuery();
  const shown = !open || groups.some(({ key }) => key === open.key) ? groups : [open, ...groups];
  return (
    <div className={styles.groups}>
      <ListBox
        aria-label={query.by === 'kind' ? 'Rules with problems' : 'Resources with problems'}
        selectionMode="single"
        selectionBehavior="replace"
        disallowEmptySelection
        selectedKeys={open ? [open.key] : []}
        onSelectionChange={([group]) =>
          useProblemQuery.setState({ group: String(group), problems: FIRST_PAGE.problems })
        }
      >
        {shown.map(({ key, title, level, count, fromEdits }) => (
          <ListBoxItem key={key} id={key} textValue={title} className={styles.group}>
            <LevelIcon level={level} />
            <span title={title} className={styles.title}>
              {title}
            </span>
            {fromEdits > 0 && <Badge tone="info">{grouped(fromEdits)} new</Badge>}
            <span className={styles.count}>{grouped(count)}</span>
          </ListBoxItem>
        ))}
      </ListBox>
      {groupCount > groups.length && (
        <Button variant="quiet" onPress={() => useProblemQuery.setState({ groups: query.groups * 2 })}>
          Show more of {grouped(groupCount)}
        </Button>
      )}
    </div>
  );
}

export function ProblemsPanel(): ReactNode {
  const { summary, isChecking, failure } = useProblems();
  const query = useProblemQuery();
  const { value: listing, error } = useAnswer(() => summary && worker.problems.list(query), [summary?.version, query]);
  const fault = failure ?? error;
  if (fault) return <Callout tone="danger">The document could not be checked. {fault}</Callout>;
  if (!summary)
    return <EmptyState icon={ListChecks} title={isChecking ? 'Checking…' : 'No document to check'} text={PURPOSE} />;
  const [title, text] = NONE[query.scope];
  return (
    <div className={styles.panel}>
      <ProblemsToolbar summary={summary} />
      <ShapesLine summary={summary} />
      {listing?.open && (
        <div className={styles.columns}>
          <Groups listing={listing} />
          <ProblemList key={listing.open.key} group={listing.open} problems={listing.problems} />
        </div>
      )}
      {listing && !listing.open && (
        <EmptyState icon={summary.gaps.length > 0 ? ListChecks : CircleCheck} title={title} text={text}>
          {!summary.shapes && query.scope === 'all' && (
            <Button onPress={pickShapes}>Check against SHACL shapes…</Button>
          )}
        </EmptyState>
      )}
    </div>
  );
}
