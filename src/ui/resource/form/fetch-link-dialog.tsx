import { CloudDownload } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { workerForThisDocument } from '../../../worker/client.ts';
import type { ShownHit } from '../../../worker/fetch/fetching.ts';
import { confirmCredentials } from '../../fetch/confirm-credentials.ts';
import { HitList } from '../../fetch/hit-list.tsx';
import { PresetOptions } from '../../fetch/preset-options.tsx';
import { useHits } from '../../fetch/use-hits.ts';
import { Button } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { JobState } from '../../kit/job-state.tsx';
import { Callout, Checkbox, Muted } from '../../kit/parts.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { useJob } from '../../kit/use-job.ts';
import { showPreview } from '../../preview/show-preview.tsx';
import { refreshCatalog, useFetchChoices } from '../../state/presets.ts';
import styles from './editor.module.css';

interface FetchLinkDialogProps {
  readonly keywords: string;
  readonly onClose: (chosen?: TermKey) => void;
}

/** Finds a resource to link to through a preset. Nothing is sent until the user has seen which preset it is. */
export function FetchLinkDialog({ keywords: typed, onClose }: FetchLinkDialogProps): ReactNode {
  const [worker] = useState(workerForThisDocument);
  const [keywords, setKeywords] = useState(typed);
  const [bringsFacts, setBringsFacts] = useState(true);
  const { value: catalog, error } = useAnswer(refreshCatalog, []);
  const remembered = useFetchChoices((choices) => choices.preset);
  const preset = catalog?.presets.find(({ id }) => id === remembered) ?? catalog?.presets[0];
  const job = useJob();
  const { found, search, loadMore } = useHits(job);

  async function choose(hit: ShownHit): Promise<void> {
    if (!found || !bringsFacts) return onClose(hit.iri);
    const id = await job.start(`Fetching ${hit.label}`, (...task) =>
      worker.fetch.offerHit(found.preset, { hit, fromLibrary: found.fromLibrary }, ...task, confirmCredentials),
    );
    const merged = id === undefined ? undefined : await showPreview(id);
    if (merged) onClose(merged.resource ?? hit.iri);
  }

  return (
    <Dialog title="Fetch a resource to link to" onClose={() => onClose()} wide>
      <form
        className={styles.search}
        onSubmit={(event) => {
          event.preventDefault();
          if (preset && keywords.trim()) void search({ id: preset.id }, keywords.trim());
        }}
      >
        <input
          autoFocus
          aria-label="Words to look for"
          value={keywords}
          onChange={({ target }) => setKeywords(target.value)}
        />
        <select
          aria-label="Where to look"
          value={preset?.id ?? ''}
          onChange={({ target }) => useFetchChoices.setState({ preset: target.value })}
        >
          <PresetOptions presets={catalog?.presets ?? []} />
        </select>
        <Button type="submit" variant="primary" icon={CloudDownload} isDisabled={!preset}>
          Look up
        </Button>
      </form>
      <Checkbox checked={bringsFacts} onChange={setBringsFacts}>
        Bring in its description too, after a preview
      </Checkbox>
      {error && <Callout tone="danger">{error}</Callout>}
      {found?.notice && <Callout tone="warning">{found.notice}</Callout>}
      {found?.hits.length === 0 && (
        <Muted>Nothing matches “{found.keywords}”. Try fewer words, or another preset.</Muted>
      )}
      {found && found.hits.length > 0 && (
        <HitList label="Resources found" hits={found.hits} firstNew={found.firstNew} onChoose={choose} />
      )}
      {found?.hasMore && <Button onPress={loadMore}>More results</Button>}
      <JobState job={job} />
    </Dialog>
  );
}
