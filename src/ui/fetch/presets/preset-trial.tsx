import { Play, Stethoscope } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { PresetCheckStep } from '../../../fetch/preset-check.ts';
import { grouped, plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import type { ShownHit, Trial } from '../../../worker/fetch/fetching.ts';
import type { PresetRef } from '../../../worker/fetch/presets.ts';
import { Button } from '../../kit/button.tsx';
import { JobState } from '../../kit/job-state.tsx';
import { Callout, Muted } from '../../kit/parts.tsx';
import { Term } from '../../kit/term.tsx';
import { useJob } from '../../kit/use-job.ts';
import { confirmCredentials } from '../confirm-credentials.ts';
import { HitList } from '../hit-list.tsx';
import styles from '../settings.module.css';
import { useHits } from '../use-hits.ts';
import { CheckReport } from './check-report.tsx';

function TrialTriples({ trial: { fetched, mapped, notice, quads } }: { trial: Trial }): ReactNode {
  return (
    <>
      {notice && <Callout tone="warning">{notice}</Callout>}
      <Muted>
        The mapping makes {plural(mapped, 'triple')} from the source’s {grouped(fetched)}.
      </Muted>
      <table aria-label="Mapped triples" className={styles.table}>
        <tbody>
          {quads.map(([subject, predicate, object]) => (
            <tr key={`${subject.key} ${predicate.key} ${object.key}`}>
              {Object.entries({ subject, predicate, object }).map(([position, term]) => (
                <td key={position}>
                  <Term term={term} display="prefixed" />
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

/** Runs the preset as it stands in the editor, and leaves the document alone. */
export function PresetTrial({ preset }: { preset: PresetRef }): ReactNode {
  const [keywords, setKeywords] = useState('');
  const [trial, setTrial] = useState<Trial>();
  const job = useJob();
  const { found, search, clear } = useHits(job);
  // A report is about the preset as it was, and goes when that is edited.
  const draft = JSON.stringify(preset.draft);
  const [checked, setChecked] = useState<{ draft: string; steps?: PresetCheckStep[] }>();

  async function check(): Promise<void> {
    clear();
    setTrial(undefined);
    setChecked(undefined);
    const steps = await job.start('Checking', (...task) =>
      worker.fetch.checkPreset(preset, keywords, ...task, confirmCredentials),
    );
    if (steps) setChecked({ draft, steps });
  }

  async function choose(hit: ShownHit): Promise<void> {
    const chosen = { hit, fromLibrary: found?.fromLibrary ?? false };
    setTrial(undefined);
    setTrial(
      await job.start('Fetching', (...task) => worker.fetch.tryHit(preset, chosen, ...task, confirmCredentials)),
    );
  }

  return (
    <div className={styles.trial}>
      <form
        className={styles.bar}
        onSubmit={(event) => {
          event.preventDefault();
          setTrial(undefined);
          setChecked(undefined);
          void search(preset, keywords.trim());
        }}
      >
        <input
          aria-label="Words to try"
          placeholder="Words to try it with"
          value={keywords}
          onChange={({ target }) => setKeywords(target.value)}
        />
        <Button type="submit" icon={Play} isDisabled={!keywords.trim()}>
          Try it
        </Button>
        <Button icon={Stethoscope} onPress={check}>
          Check this preset
        </Button>
      </form>
      <CheckReport steps={checked?.draft === draft ? checked.steps : undefined} />
      {found?.notice && <Callout tone="warning">{found.notice}</Callout>}
      {found && !trial && (
        <Muted>{found.hits.length > 0 ? 'Choose a result to see its triples.' : 'No results.'}</Muted>
      )}
      {found && found.hits.length > 0 && (
        <div className={styles.box}>
          <HitList label="Trial results" hits={found.hits} onChoose={choose} />
        </div>
      )}
      <JobState job={job} />
      {trial && <TrialTriples trial={trial} />}
    </div>
  );
}
