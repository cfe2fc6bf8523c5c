import { type ReactNode, useMemo, useState } from 'react';
import { soleNamesake } from '../../../fetch/name-match.ts';
import type { ListedPreset } from '../../../fetch/presets/preset-catalog.ts';
import { plural } from '../../../text/plural.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { ShownHit } from '../../../worker/fetch/fetching.ts';
import type { TextValue } from '../../../worker/fetch/literal-to-uri.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { JobState } from '../../kit/job-state.tsx';
import { Callout, Checkbox, Muted } from '../../kit/parts.tsx';
import { useJob } from '../../kit/use-job.ts';
import { PresetOptions } from '../preset-options.tsx';
import styles from './link-dialog.module.css';
import { type Review, ReviewItem } from './review-item.tsx';
import { useLookups } from './use-lookups.ts';

interface LinkDialogProps {
  readonly values: readonly TextValue[];
  readonly presets: readonly ListedPreset[];
  readonly onClose: (rowsAltered?: number) => void;
}

/** Where a preset would send the texts. An offline one has no host. */
const hostOf = ({ preset: { backend } }: ListedPreset): string | undefined =>
  'url' in backend ? new URL(backend.url).host : undefined;

export function LinkDialog({ values, presets, onClose }: LinkDialogProps): ReactNode {
  /** Presets that the user has added for every text. */
  const [added, setAdded] = useState<readonly string[]>([]);
  const [ticked, setTicked] = useState(() => presets.filter((listed) => !hostOf(listed)).map(({ id }) => id));
  const [isPaused, setPaused] = useState(false);
  const [decisions, setDecisions] = useState<ReadonlyMap<TextValue, ShownHit | undefined>>(new Map());
  const [open, setOpen] = useState(values.length === 1 ? values[0] : undefined);
  const [keepAsLabels, setKeepAsLabels] = useState(false);
  const [worker] = useState(workerForThisDocument);
  const job = useJob();

  const sources = useMemo(
    () =>
      presets
        .map((listed) => ({
          id: listed.id,
          label: listed.preset.label,
          host: hostOf(listed),
          serves: new Set(values.filter((value) => added.includes(listed.id) || value.presets.includes(listed.id))),
        }))
        .filter(({ serves }) => serves.size > 0)
        .sort((a, b) => Number(Boolean(a.host)) - Number(Boolean(b.host))),
    [presets, values, added],
  );
  const active = useMemo(() => sources.filter(({ id }) => ticked.includes(id)), [sources, ticked]);
  const wanted = useMemo(
    () =>
      new Map(
        isPaused
          ? []
          : active.map(({ id, serves }) => [id, [...new Set(Array.from(serves, ({ text }) => text.value))]]),
      ),
    [active, isPaused],
  );
  const { hitsOf, failures } = useLookups(wanted);

  const reviews = values.map((value): Review => {
    const text = value.text.value;
    const asked = active.filter(({ serves }) => serves.has(value));
    const seen = new Set<string>();
    const unseen = (id: string): ShownHit[] =>
      (hitsOf(id, text) ?? []).filter(({ iri }) => !seen.has(iri) && seen.add(iri));
    const candidates = asked.map(({ id, label }) => [label, unseen(id)] as const).filter(([, hits]) => hits.length > 0);
    const chosen = decisions.has(value)
      ? decisions.get(value)
      : soleNamesake(
          text,
          candidates.map(([, hits]) => hits),
        );
    const isWaiting = asked.some(({ id }) => !hitsOf(id, text) && !failures.has(id));
    return { value, candidates, chosen, isWaiting, isAnswered: asked.some(({ id }) => hitsOf(id, text)) };
  });
  const links = reviews.flatMap(({ value, chosen }) => (chosen ? [{ value, iri: chosen.iri }] : []));
  const rowCount = links.reduce((sum, { value }) => sum + value.rows.length, 0);
  const waiting = reviews.filter(({ isWaiting }) => isWaiting).length;
  const failed = active.filter(({ id }) => failures.has(id));
  const unserved = values.filter((value) => !sources.some(({ serves }) => serves.has(value)));

  function tick(id: string, on: boolean): void {
    const others = ticked.filter((other) => other !== id);
    setTicked(on ? [...others, id] : others);
  }

  function add(id: string): void {
    setAdded([...added, id]);
    tick(id, true);
  }

  async function apply(): Promise<void> {
    const altered = await job.start('Replacing', () => worker.fetch.linkTexts(links, keepAsLabels));
    if (altered !== undefined) onClose(altered);
  }

  return (
    <Dialog
      title="Literal to URI"
      wide
      onClose={() => onClose()}
      footer={
        <>
          <span role="status" className={styles.progress}>
            {waiting > 0
              ? `Looked up ${values.length - waiting} of ${plural(values.length, 'text')}`
              : `${links.length} of ${plural(values.length, 'text')} matched`}
          </span>
          {waiting > 0 && <Button onPress={() => setPaused(!isPaused)}>{isPaused ? 'Go on' : 'Pause'}</Button>}
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button variant="primary" isDisabled={rowCount === 0 || Boolean(job.progress)} onPress={apply}>
            Replace in {plural(rowCount, 'row')}
          </Button>
        </>
      }
    >
      <div className={styles.sources}>
        <Muted>Look in</Muted>
        {sources.map(({ id, label, host }) => (
          <Checkbox key={id} checked={ticked.includes(id)} onChange={(on) => tick(id, on)}>
            {label} {host && <Muted>{host}</Muted>}
          </Checkbox>
        ))}
        <select aria-label="Also look in" value="" onChange={({ target }) => add(target.value)}>
          <option value="">Another preset…</option>
          <PresetOptions presets={presets.filter(({ id }) => !added.includes(id))} />
        </select>
      </div>
      {sources.some(({ host }) => host) && <Muted>The texts are sent to a host only once you tick its preset.</Muted>}
      {unserved.length > 0 && (
        <Callout>
          No preset fits {unserved[0].predicate.short ?? unserved[0].predicate.value}. Choose one above to look there.
        </Callout>
      )}
      <ul aria-label="Texts to review" className={styles.list}>
        {reviews.map((review) => (
          <ReviewItem
            key={review.value.rows[0]}
            review={review}
            isOpen={open === review.value}
            onToggle={() => setOpen(open === review.value ? undefined : review.value)}
            onChoose={(hit) => setDecisions(new Map(decisions).set(review.value, hit))}
          />
        ))}
      </ul>
      {failed.length > 0 && (
        <Callout tone="warning">
          <details open={failed.length === 1}>
            <summary>{plural(failed.length, 'preset')} could not be asked</summary>
            {failed.map(({ id, label }) => (
              <p key={id}>{`${label}: ${failures.get(id)}`}</p>
            ))}
          </details>
        </Callout>
      )}
      <Checkbox checked={keepAsLabels} onChange={setKeepAsLabels}>
        Keep each text as the rdfs:label of its resource
      </Checkbox>
      {job.error && <JobState job={job} />}
    </Dialog>
  );
}
