import { type ReactNode, useState } from 'react';
import type { Extent } from '../../fetch/merge/offer.ts';
import { describeError } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import type { Merged } from '../../worker/fetch/merge-preview.ts';
import { Button } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { IriLink } from '../kit/iri-link.tsx';
import { Callout, Checkbox, Muted } from '../kit/parts.tsx';
import { useAnswer } from '../kit/use-answer.ts';
import { useDocumentVersion } from '../state/document.ts';
import { useSelectedResource } from '../state/panels.ts';
import { useFetchChoices } from '../state/presets.ts';
import { Placement, type PreviewOptions, type PreviewPartProps, TargetChoice } from './placement.tsx';
import styles from './preview.module.css';
import { PreviewLines, Tick } from './preview-lines.tsx';
import { useTicks } from './use-ticks.ts';

const EXTENTS: Readonly<Record<Extent, string>> = { mapped: 'Mapped', all: 'All triples', document: 'Whole document' };

function Heading({ preview, options, onChange }: PreviewPartProps): ReactNode {
  const { title, subject, source, extents } = preview;
  const iri = subject ?? source;
  return (
    <div className={styles.heading}>
      <div>
        <h3>{title}</h3>
        {iri && <IriLink iri={iri} />}
      </div>
      {extents.length > 1 &&
        extents.map((extent) => (
          <Button
            key={extent}
            variant="quiet"
            aria-pressed={extent === (options.extent ?? extents[0])}
            onPress={() => onChange({ ...options, extent })}
          >
            {EXTENTS[extent]}
          </Button>
        ))}
    </div>
  );
}

interface LoadedProps extends PreviewPartProps {
  readonly isStale: boolean;
  readonly error?: string;
  readonly onClose: (merged?: Merged) => void;
}

function LoadedPreview({ isStale, error, onClose, ...part }: LoadedProps): ReactNode {
  const { preview } = part;
  const { statuses } = preview;
  const ticks = useTicks(preview);
  const [replace, setReplace] = useState(false);
  const [merging, setMerging] = useState<{ failure?: string }>();
  const countOf = (...wanted: string[]): number => statuses.filter((status) => wanted.includes(status)).length;
  const differing = countOf('differs');
  const tally = [
    [countOf('new'), 'new'],
    [countOf('present', 'elsewhere'), 'already present'],
    [differing, 'differing'],
  ] as const;
  const isMerging = merging !== undefined && !merging.failure;

  function merge(): void {
    setMerging({});
    worker.merge
      .merge({ request: preview.request, revision: preview.revision }, ticks.chosen, replace)
      .then(onClose, (cause) => setMerging({ failure: describeError(cause) }));
  }

  const failure = merging?.failure ?? error;
  return (
    <Dialog
      title="Preview"
      wide
      onClose={() => onClose()}
      footer={
        <>
          <span role="status" className={styles.count}>
            {isMerging ? 'Merging…' : ticks.count === 0 ? 'Nothing to add' : `${plural(ticks.count, 'triple')} to add`}
          </span>
          <Button onPress={() => onClose()}>Cancel</Button>
          <Button
            variant="primary"
            autoFocus
            isDisabled={ticks.count === 0 || isStale || isMerging || Boolean(preview.linkFault)}
            onPress={merge}
          >
            Merge
          </Button>
        </>
      }
    >
      <Heading {...part} />
      {preview.notice && <Callout tone="warning">{preview.notice}</Callout>}
      <TargetChoice {...part} />
      <div className={styles.table}>
        <div className={styles.summary}>
          <Tick label="Everything" ticks={ticks} start={0} count={statuses.length} />
          <span>
            {tally
              .filter(([count]) => count > 0)
              .map(([count, word]) => plural(count, word, word))
              .join(' · ') || 'No triples'}
          </span>
          {differing > 0 && (
            <Checkbox checked={replace} onChange={setReplace}>
              Replace the values that they differ from
            </Checkbox>
          )}
        </div>
        <PreviewLines key={preview.request.extent} preview={preview} ticks={ticks} />
      </div>
      <Placement {...part} />
      {failure && <Callout tone="danger">{failure}</Callout>}
    </Dialog>
  );
}

export function PreviewDialog({ id, onClose }: { id: string; onClose: (merged?: Merged) => void }): ReactNode {
  const selected = useSelectedResource();
  const version = useDocumentVersion();
  const [options, setOptions] = useState<PreviewOptions>({ provenance: useFetchChoices.getState().provenance });
  const { value, error, pending } = useAnswer(
    (signal) => worker.merge.preview({ id, selected, ...options }, signal),
    [id, selected, options, version],
  );

  function change(next: PreviewOptions): void {
    setOptions(next);
    useFetchChoices.setState({ provenance: next.provenance });
  }

  if (value) {
    return (
      <LoadedPreview
        preview={value}
        options={options}
        onChange={change}
        isStale={pending}
        error={error}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title="Preview" wide onClose={() => onClose()}>
      {error ? <Callout tone="danger">{error}</Callout> : <Muted>Comparing with the document…</Muted>}
    </Dialog>
  );
}
