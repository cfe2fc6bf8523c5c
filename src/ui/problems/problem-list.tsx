import { Wrench } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { GridList, GridListItem } from 'react-aria-components';
import { grouped } from '../../text/plural.ts';
import type { ProblemGroup, ProblemView } from '../../worker/checks/problem-list.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { LevelIcon } from '../kit/level-icon.tsx';
import { Badge } from '../kit/parts.tsx';
import { showFix } from '../preview/show-fix.ts';
import { notify, reportError } from '../state/notices.ts';
import { selectResource } from '../state/panels.ts';
import { useProblemQuery } from '../state/problems.ts';
import { revealRow } from '../state/reveal.ts';
import styles from './problems.module.css';

async function goTo({ row, position, resource }: ProblemView): Promise<void> {
  if (row >= 0) await revealRow(row, position);
  if (resource[0] !== '"') selectResource(resource);
}

/** Makes a choice, and offers the way back. Choices are no part of the document, and so not of its history. */
async function choose(notice: string, call: 'accept' | 'switchRule', key: string, value: boolean): Promise<void> {
  const { problems } = workerForThisDocument();
  await problems[call](key, value);
  notify(notice, 'info', { label: 'Report it again', run: () => problems[call](key, !value).catch(reportError) });
}

function ProblemLine({ problem }: { problem: ProblemView }): ReactNode {
  const { by, scope } = useProblemQuery();
  const { id, level, resourceName, message, reasons, isFromEdits, fixes } = problem;
  return (
    <>
      <LevelIcon level={level} />
      <div className={styles.words}>
        {by === 'kind' && <bdi className={styles.resource}>{resourceName}</bdi>} {message}{' '}
        {by === 'resource' && <code className={styles.rule}>{problem.rule}</code>}{' '}
        {isFromEdits && <Badge tone="info">from your edits</Badge>}
        {reasons.length > 0 && <p className={styles.reasons}>{reasons.join('\n')}</p>}
      </div>
      <div className={styles.actions}>
        {fixes.map((fix) => (
          <Button key={fix.id} icon={Wrench} title={fix.label} onPress={() => showFix(fix.label, { id }, fix.id)}>
            <span className={styles.title}>{fix.label}</span>
          </Button>
        ))}
        {scope === 'accepted' ? (
          <Button variant="quiet" onPress={() => workerForThisDocument().problems.accept(id, false)}>
            Report again
          </Button>
        ) : (
          <Button
            variant="quiet"
            title="Stop reporting this one"
            onPress={() => choose('The problem is accepted.', 'accept', id, true)}
          >
            Accept
          </Button>
        )}
      </div>
    </>
  );
}

export function ProblemList({ group, problems }: { group: ProblemGroup; problems: readonly ProblemView[] }): ReactNode {
  const query = useProblemQuery();
  const [chosen, setChosen] = useState<string>();
  const isKind = problems.every(({ kind }) => kind === group.key);
  const forAll = new Map(
    problems.flatMap(({ fixes }) => fixes.flatMap(({ id, forAll }) => (forAll ? [[id, forAll]] : []))),
  );
  return (
    <div className={styles.list}>
      <div className={styles.heading}>
        <h2 className={styles.title}>{group.title}</h2>
        {isKind && <code className={styles.rule}>{problems[0]?.rule}</code>}
        <div className={styles.actions}>
          {isKind &&
            group.count > 1 &&
            Array.from(forAll, ([id, label]) => (
              <Button
                key={id}
                icon={Wrench}
                onPress={() => showFix(label, { kind: group.key, scope: query.scope }, id)}
              >
                Fix all: {label[0].toLowerCase() + label.slice(1)}
              </Button>
            ))}
          {isKind && (
            <Button
              variant="quiet"
              onPress={() => choose(`“${group.title}” is switched off.`, 'switchRule', group.key, false)}
            >
              Switch off
            </Button>
          )}
        </div>
      </div>
      <GridList aria-label="Problems found">
        {problems.map((problem, at) => (
          <GridListItem
            // biome-ignore lint/suspicious/noArrayIndexKey: SHACL can give the same result twice
            key={`${problem.id} ${problems.findIndex(({ id }) => id === problem.id) - at}`}
            textValue={`${problem.resourceName}: ${problem.message}`}
            className={styles.problem}
            data-chosen={problem.id === chosen || undefined}
            onAction={() => {
              setChosen(problem.id);
              goTo(problem).catch(reportError);
            }}
          >
            <ProblemLine problem={problem} />
          </GridListItem>
        ))}
      </GridList>
      {group.count > problems.length && (
        <Button variant="quiet" onPress={() => useProblemQuery.setState({ problems: query.problems + 100 })}>
          Show more of {grouped(group.count)}
        </Button>
      )}
    </div>
  );
}
