import { type ReactNode, useMemo, useState } from 'react';
import { ButtonContext } from 'react-aria-components';
import type { RowsLink } from '../../../fetch/linking/link-change.ts';
import type { ListedPreset } from '../../../fetch/presets/preset-catalog.ts';
import { grouped, plural } from '../../../text/plural.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { TextsLinked } from '../../../worker/fetch/literal-to-uri.ts';
import type { LinkScope, TextPredicate, TextValue } from '../../../worker/fetch/text-values.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { Callout, Checkbox, Muted } from '../../kit/parts.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { useJob } from '../../kit/use-job.ts';
import { hostOfPreset } from '../preset-host.ts';
import styles from './link-dialog.module.css';
import { LocalTypes, PredicateChoice, SourceChoice, shortName, toggled } from './link-settings.tsx';
import { ReviewItem } from './review-item.tsx';
import { type LinkSource, type Review, useReviews } from './use-reviews.ts';

interface LinkDialogProps {
  readonly scope: LinkScope;
  readonly predicates: readonly TextPredicate[];
  readonly presets: readonly ListedPreset[];
  readonly onClose: (linked?: TextsLinked) => void;
}

const NO_VALUES: readonly TextValue[] = [];

function tally(reviews: readonly Review[]): string {
  const count = (test: (review: Review) => boolean): number => reviews.filter(test).length;
  const [waiting, texts] = [count(({ isWaiting }) => isWaiting), plural(reviews.length, 'text')];
  if (waiting > 0) return `Looked up ${reviews.length - waiting} of ${texts}`;
  const [local, open] = [count(({ outcome }) => outcome === 'local'), count(({ needsChoice }) => needsChoice)];
  const matched = `${count(({ outcome }) => typeof outcome === 'object')} of ${texts} matched`;
  return [matched, local && `${local} new`, open && `${open} to choose`].filter(Boolean).join(', ');
}

export function LinkDialog({ scope, predicates, presets, onClose }: LinkDialogProps): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const [whole, setWhole] = useState(() =>
    predicates.filter((each) => !scope.rows && each.presets.length > 0).map(({ predicate }) => predicate.key),
  );
  const [batch, setBatch] = useState(0);
  /** Presets that the user has added for every text. */
  const [added, setAdded] = useState<readonly string[]>([]);
  const [ticked, setTicked] = useState(() => presets.filter((listed) => !hostOfPreset(listed)).map(({ id }) => id));
  const [isPaused, setPaused] = useState(false);
  const [keepsNames, setKeepsNames] = useState(true);
  const [makesLocal, setMakesLocal] = useState(false);
  const [types, setTypes] = useState<Readonly<Record<string, string>>>({});
  /** The texts that were unmatched when the list was narrowed, so that one does not vanish as it is decided. */
  const [narrowed, setNarrowed] = useState<ReadonlySet<string>>();
  const job = useJob();
  const texts = useAnswer((signal) => worker.linking.textValues(scope, whole, batch, signal), [whole, batch]);
  const { values = NO_VALUES, batches = [] } = texts.value ?? {};

  const inUse = useMemo(
    () => predicates.filter(({ predicate }) => values.some((value) => value.predicate === predicate.key)),
    [predicates, values],
  );
  const sources = useMemo(
    () =>
      presets
        .map((listed): LinkSource => {
          const served = inUse.filter((each) => added.includes(listed.id) || each.presets.includes(listed.id));
          const serves = new Set(served.map(({ predicate }) => predicate.key));
          return { id: listed.id, label: listed.preset.label, host: hostOfPreset(listed), serves };
        })
        .filter(({ serves }) => serves.size > 0)
        .sort((a, b) => Number(Boolean(a.host)) - Number(Boolean(b.host))),
    [presets, inUse, added],
  );
  const active = useMemo(() => sources.filter(({ id }) => ticked.includes(id)), [sources, ticked]);
  const { reviews, failures, decide, searchAgain } = useReviews(worker, values, active, { isPaused, makesLocal });

  const about = (key: string): TextPredicate | undefined => inUse.find(({ predicate }) => predicate.key === key);
  const typeOf = (key: string): string | undefined => (types[key] ?? about(key)?.types[0].key) || undefined;
  const links = reviews.flatMap(({ value: { rows, predicate, kind, clues }, outcome }): RowsLink[] => {
    if (outcome === 'text') return [];
    if (outcome !== 'local') return [{ rows, iri: outcome.iri }];
    return [{ rows, type: typeOf(predicate), country: kind === 'place' ? clues.country : undefined }];
  });
  const rowCount = links.reduce((sum, { rows }) => sum + rows.length, 0);
  const suggestions = reviews.filter(({ needsChoice, ranking }) => needsChoice && ranking.suggested);
  const failed = active.filter(({ id }) => failures.has(id));
  const unserved = inUse.find(({ predicate }) => !sources.some(({ serves }) => serves.has(predicate.key)));
  const error = job.error ?? texts.error;

  function takeSuggestions(): void {
    for (const { value, ranking } of suggestions) decide(value.key, ranking.suggested ?? 'text');
  }

  function narrow(on: boolean): void {
    const unmatched = reviews.filter(({ outcome }) => typeof outcome !== 'object');
    setNarrowed(on ? new Set(unmatched.map(({ value }) => value.key)) : undefined);
  }

  function show(nextWhole: string[], nextBatch: number): void {
    setWhole(nextWhole);
    setBatch(nextBatch);
    setNarrowed(undefined);
  }

  async function apply(): Promise<void> {
    const revision = texts.value?.revision;
    const linked =
      revision && (await job.start('Replacing', () => worker.linking.linkTexts(links, keepsNames, revision)));
    if (linked) onClose(linked);
  }

  return (
    <Dialog
      title={scope.rows ? 'Literal to URI' : 'Link names'}
      wide
      onClose={() => onClose()}
      footer={
        <>
          <span role="status" className={styles.progress}>
            {texts.pending ? 'Reading the names…' : tally(reviews)}
          </span>
          {reviews.some(({ isWaiting }) => isWaiting) && (
            <Button onPress={() => setPaused(!isPaused)}>{isPaused ? 'Go on' : 'Pause'}</Button>
          )}
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button
            variant="primary"
            isDisabled={rowCount === 0 || texts.pending || Boolean(job.progress)}
            onPress={apply}
          >
            Replace in {plural(rowCount, 'row')}
          </Button>
        </>
      }
    >
      <PredicateChoice
        predicates={predicates}
        hasRows={Boolean(scope.rows)}
        whole={whole}
        onChange={(next) => show(next, 0)}
      />
      <SourceChoice
        sources={sources}
        ticked={ticked}
        others={presets.filter(({ id }) => !added.includes(id))}
        onTick={(id, on) => setTicked(toggled(ticked, id, on))}
        onAdd={(id) => {
          setAdded([...added, id]);
          setTicked(toggled(ticked, id, true));
        }}
      />
      {unserved && <Callout>No preset fits {shortName(unserved.predicate)}. Choose one above to look there.</Callout>}
      {values.length === 0 && !texts.pending && (
        <Callout>
          {predicates.length > 0 ? 'Choose a predicate whose values are names.' : 'There is no text to link.'}
        </Callout>
      )}
      {values.length > 1 && (
        <div className={styles.sources}>
          <Checkbox checked={narrowed !== undefined} onChange={narrow}>
            Show only the unmatched
          </Checkbox>
          {batches.length > 1 && (
            <select aria-label="Texts" value={batch} onChange={({ target }) => show(whole, Number(target.value))}>
              {batches.map(([first, last], at) => (
                <option key={first} value={at}>{`Texts ${grouped(first)}–${grouped(last)}`}</option>
              ))}
            </select>
          )}
          {batches.length > 1 && <Muted>Replace takes one batch at a time.</Muted>}
          {suggestions.length > 0 && (
            <Button onPress={takeSuggestions}>Take the {suggestions.length} that the rows speak for</Button>
          )}
        </div>
      )}
      {/* The dialog’s own context is new at each render, and would have every button in the list drawn again. */}
      <ButtonContext value={null}>
        <ul aria-label="Texts to review" className={styles.list} hidden={values.length === 0}>
          {reviews
            .filter(({ value }) => narrowed?.has(value.key) ?? true)
            .map((review) => (
              <ReviewItem
                key={review.value.key}
                review={review}
                predicate={about(review.value.predicate)?.predicate.short ?? review.value.predicate}
                decide={decide}
                searchAgain={searchAgain}
              />
            ))}
        </ul>
      </ButtonContext>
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
      <div className={styles.sources}>
        <Checkbox checked={keepsNames} onChange={setKeepsNames}>
          Keep each text as a label of its resource
        </Checkbox>
        <Checkbox checked={makesLocal} onChange={setMakesLocal}>
          Make local resources for the names that are not found
        </Checkbox>
        <LocalTypes
          predicates={inUse.filter(({ predicate }) =>
            reviews.some(({ value, outcome }) => outcome === 'local' && value.predicate === predicate.key),
          )}
          typeOf={typeOf}
          onChange={(predicate, type) => setTypes({ ...types, [predicate]: type })}
        />
      </div>
      {error && <Callout tone="danger">{error}</Callout>}
    </Dialog>
  );
}
