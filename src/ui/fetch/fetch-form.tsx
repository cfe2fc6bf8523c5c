import { CloudDownload, List, TriangleAlert } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import { pastedAddress } from '../../fetch/dereferencing/pasted-address.ts';
import { Problem } from '../../task/problem.ts';
import { worker } from '../../worker/client.ts';
import type { ShownHit } from '../../worker/fetch/fetching.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { useJob, type Work } from '../kit/use-job.ts';
import { showPreview } from '../preview/show-preview.tsx';
import { isOpening, useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import { refreshCatalog, useCatalog, useFetchChoices } from '../state/presets.ts';
import { showSettings } from '../state/settings.ts';
import { confirmCredentials } from './confirm-credentials.ts';
import { FetchResults } from './fetch-results.tsx';
import styles from './fetch-row.module.css';
import { PresetOptions } from './preset-options.tsx';
import { useHits } from './use-hits.ts';

async function loadPresets(): Promise<void> {
  const isFirst = !useCatalog.getState().catalog;
  const [problem] = (await refreshCatalog()).problems;
  if (problem && isFirst) notify(problem, 'warning');
}

export function FetchForm(): ReactNode {
  const catalog = useCatalog((state) => state.catalog);
  const remembered = useFetchChoices((choices) => choices.preset);
  const isLoading = useDocument(isOpening);
  const [keywords, setKeywords] = useState('');
  const [isOpen, setOpen] = useState(false);
  const job = useJob();
  const { found, search, loadMore, clear } = useHits(job);
  const input = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const listed = catalog?.presets.find(({ id }) => id === remembered) ?? catalog?.presets[0];

  useEffect(() => {
    if (!isLoading) loadPresets().catch(reportError);
  }, [isLoading]);

  // Indexing the library takes a moment, which can pass while the user types.
  const willSearchLibrary = listed?.preset.backend.type === 'library' && keywords.length > 1 && !/^<?ht/.test(keywords);
  useEffect(() => {
    if (willSearchLibrary) void worker.fetch.warmLibrary();
  }, [willSearchLibrary]);

  function close(): void {
    job.cancel();
    setOpen(false);
    input.current?.focus();
  }

  async function preview(label: string, stage: Work<string>): Promise<void> {
    const id = await job.start(label, stage);
    if (id === undefined || !(await showPreview(id))) return;
    close();
    input.current?.select();
  }

  async function submit(): Promise<void> {
    const preset = { id: listed?.id ?? (catalog ?? (await refreshCatalog())).presets[0]?.id };
    const address = pastedAddress(keywords);
    setOpen(true);
    clear();
    if (address) {
      await preview('Fetching', (...task) => worker.fetch.offerAddress(preset, address, ...task, confirmCredentials));
    } else if (keywords.trim()) await search(preset, keywords.trim());
    else {
      await job.start('Searching', () => Promise.reject(new Problem('Type some keywords, or paste a URI.')));
      input.current?.focus();
    }
  }

  async function choose(hit: ShownHit): Promise<void> {
    if (!found) return;
    const chosen = { hit, fromLibrary: found.fromLibrary };
    await preview(`Fetching ${hit.label}`, (...task) =>
      worker.fetch.offerHit(found.preset, chosen, ...task, confirmCredentials),
    );
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && isOpen) close();
    if (event.target !== input.current || !found || (event.key !== 'ArrowDown' && event.key !== 'ArrowUp')) return;
    event.preventDefault();
    setOpen(true);
    requestAnimationFrame(() => list.current?.focus());
  }

  return (
    <div className={styles.parts} onKeyDownCapture={onKeyDown}>
      <form
        className={styles.row}
        onSubmit={(event) => {
          event.preventDefault();
          submit().catch(reportError);
        }}
      >
        <input
          ref={input}
          aria-label="Keywords"
          placeholder="Keywords, or a URI to fetch"
          autoComplete="off"
          spellCheck={false}
          disabled={isLoading}
          value={keywords}
          onChange={({ target }) => setKeywords(target.value)}
        />
        <select
          aria-label="Preset"
          title={listed?.preset.description}
          value={listed?.id ?? ''}
          onChange={({ target }) => useFetchChoices.setState({ preset: target.value })}
        >
          <PresetOptions presets={catalog?.presets ?? []} chosen={listed?.id} />
        </select>
        {catalog && catalog.problems.length > 0 && (
          <IconButton icon={TriangleAlert} label="Some could not be read" onPress={() => showSettings('Presets')} />
        )}
        {found && !isOpen && <IconButton icon={List} label="Show the last results" onPress={() => setOpen(true)} />}
        <Button type="submit" icon={CloudDownload} isDisabled={isLoading}>
          Fetch graphs
        </Button>
      </form>
      {isOpen && (found || job.progress || job.error) && (
        <FetchResults
          found={found}
          job={job}
          usesPreset={!pastedAddress(keywords)}
          listRef={list}
          onChoose={choose}
          onMore={loadMore}
          onClose={close}
        />
      )}
    </div>
  );
}
