import { diffWordsWithSpace } from 'diff';
import { type ReactNode, useState } from 'react';
import type { Replacement } from '../../../document/edit/find-replace.ts';
import type { QuadView } from '../../../rdf/term-view.ts';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Callout, Checkbox, Field } from '../../kit/parts.tsx';
import { Term } from '../../kit/term.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { withActivity } from '../../state/activity.ts';
import { useDocumentVersion } from '../../state/document.ts';
import { COLUMNS, useTableState } from '../../state/table.ts';
import styles from './dialogs.module.css';
import { announce } from './outcome.ts';

const CONTEXT = 60;
const MAX_DIFF_STEPS = 200;
const OPTIONS = {
  inText: 'In text',
  inIris: 'In IRIs',
  matchCase: 'Match case',
  wholeValue: 'Whole value only',
} as const;

const abridged = (text: string): string =>
  text.length > 2 * CONTEXT ? `${text.slice(0, CONTEXT)} … ${text.slice(-CONTEXT)}` : text;

function Difference({ before, after }: { before: string; after: string }): ReactNode {
  const parts = diffWordsWithSpace(before, after, { maxEditLength: MAX_DIFF_STEPS }) ?? [
    { value: before, removed: true, added: false },
    { value: after, removed: false, added: true },
  ];
  return (
    <div dir="auto">
      {parts.map(({ value, added, removed }, index) => {
        const Part = added ? 'ins' : removed ? 'del' : 'span';
        // biome-ignore lint/suspicious/noArrayIndexKey: the parts have no identity but their place
        return <Part key={index}>{abridged(value)}</Part>;
      })}
    </div>
  );
}

function PreviewRow({ before, after }: { before: QuadView; after: QuadView }): ReactNode {
  return (
    <tr>
      <td>
        <Term term={before[0]} />
        <Term term={before[1]} />
      </td>
      <td>
        {COLUMNS.map(
          (name, at) =>
            before[at].key !== after[at].key && (
              <Difference key={name} before={before[at].value} after={after[at].value} />
            ),
        )}
      </td>
    </tr>
  );
}

export function ReplaceDialog({ onClose }: { onClose: () => void }): ReactNode {
  const version = useDocumentVersion();
  const isFiltered = useTableState(({ window }) => window.isFiltered);
  const [replacement, setReplacement] = useState<Replacement>({
    find: '',
    replace: '',
    inText: true,
    inIris: false,
    matchCase: false,
    wholeValue: false,
  });
  const update = (change: Partial<Replacement>): void => setReplacement({ ...replacement, ...change });
  const {
    value: preview,
    error,
    pending,
  } = useAnswer(
    (signal) => (replacement.find ? worker.edit.previewReplacement(replacement, signal) : undefined),
    [replacement, version],
  );

  async function replace(): Promise<void> {
    if (!preview) return;
    onClose();
    await announce(
      'Changed',
      await withActivity('Replacing', (signal) => worker.edit.replace(replacement, preview.revision, signal)),
    );
  }

  const summary = preview && [
    `${plural(preview.count, 'row')} would change${isFiltered ? ', of those that pass the filters' : ''}.`,
    preview.count > preview.samples.length && `The first ${preview.samples.length} are shown.`,
    preview.duplicates > 0 &&
      `${plural(preview.duplicates, 'becomes a duplicate', 'become duplicates')} and will merge.`,
  ];
  return (
    <Dialog
      title="Find and replace"
      wide
      onClose={onClose}
      footer={
        <>
          <span role="status" aria-label="Replacements" className={styles.summary}>
            {summary?.filter(Boolean).join(' ')}
          </span>
          <Button onPress={onClose}>Cancel</Button>
          <Button variant="primary" isDisabled={pending || !preview?.count} onPress={replace}>
            Replace all
          </Button>
        </>
      }
    >
      <div className={styles.terms}>
        <Field label="Find">
          <input
            autoFocus
            dir="auto"
            value={replacement.find}
            onChange={({ target }) => update({ find: target.value })}
          />
        </Field>
        <Field label="Replace with">
          <input dir="auto" value={replacement.replace} onChange={({ target }) => update({ replace: target.value })} />
        </Field>
        <Field label="Column">
          <select
            value={replacement.position ?? ''}
            onChange={({ target }) => update({ position: target.value ? Number(target.value) : undefined })}
          >
            <option value="">any</option>
            {COLUMNS.map((name, at) => (
              <option key={name} value={at}>
                {name}
              </option>
            ))}
          </select>
        </Field>
      </div>
      <div className={styles.options}>
        {(Object.keys(OPTIONS) as (keyof typeof OPTIONS)[]).map((option) => (
          <Checkbox key={option} checked={replacement[option]} onChange={(checked) => update({ [option]: checked })}>
            {OPTIONS[option]}
          </Checkbox>
        ))}
      </div>
      {error && <Callout tone="danger">{error}</Callout>}
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard has to be able to scroll it */}
      <section aria-label="Rows that would change" tabIndex={0} className={styles.preview}>
        <table>
          <thead>
            <tr>
              <th>Triple</th>
              <th>Change</th>
            </tr>
          </thead>
          <tbody>
            {preview?.samples.map(({ row, before, after }) => (
              <PreviewRow key={row} before={before} after={after} />
            ))}
          </tbody>
        </table>
      </section>
    </Dialog>
  );
}
