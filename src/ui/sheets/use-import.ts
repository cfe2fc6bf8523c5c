import { useState } from 'react';
import type { RdfInput } from '../../formats/read.ts';
import type { SheetRemovals } from '../../sheets/importing/difference.ts';
import type { SheetMapping } from '../../sheets/mapping/mapping.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import type {
  SheetDestination,
  SheetReport,
  SheetRequest,
  SheetSetup,
  SheetUpload,
} from '../../worker/sheets/sheet-import.ts';
import { useAnswer } from '../kit/use-answer.ts';
import { type Job, useJob } from '../kit/use-job.ts';
import { showChangePreview } from '../preview/show-change-preview.tsx';

export interface ImportDialogProps {
  readonly upload: SheetUpload;
  readonly first: SheetSetup;
  readonly onClose: (outcome?: RdfInput | 'applied') => void;
}

export interface SheetImporting {
  readonly setup: SheetSetup;
  readonly removals: SheetRemovals;
  readonly report?: SheetReport;
  readonly error?: string;
  readonly job: Job;
  readonly isPreviewing: boolean;
  readonly setRemovals: (removals: SheetRemovals) => void;
  readonly change: (changes: Partial<SheetMapping>) => void;
  /** Reads the sheet again in another way, or for another document, and guesses its columns anew. */
  readonly reread: (changes: Partial<SheetMapping>, into?: SheetDestination) => void;
  readonly load: (mapping: Blob) => void;
  readonly run: () => Promise<void>;
}

/** In a sheet that was exported, an empty cell is one that somebody emptied. */
const usualRemovals = ({ mapping }: SheetSetup): SheetRemovals => ({
  emptyCells: mapping.columns.some(({ exact }) => exact),
});

export function useImport({ upload, first, onClose }: ImportDialogProps): SheetImporting {
  const [{ sheets }] = useState(() => workerForThisDocument());
  const [setup, setSetup] = useState(first);
  const [removals, setRemovals] = useState(usualRemovals(first));
  const [loaded, setLoaded] = useState<SheetMapping>();
  const [isPreviewing, setPreviewing] = useState(false);
  /** What importing a long sheet found, beyond the trial of its first rows. */
  const [whole, setWhole] = useState<{ setup: SheetSetup; report: SheetReport }>();
  const job = useJob();
  const { mapping, into } = setup;
  const request: SheetRequest = { upload, mapping, into, removals };
  const trial = useAnswer((signal) => sheets.trial(request, signal), [setup, removals]);
  const report = whole?.setup === setup ? whole.report : trial.value;

  async function setUp(given: () => Promise<SheetMapping>, wanted: SheetDestination): Promise<void> {
    const next = await job.start('Reading the sheet', async (signal, onProgress) =>
      sheets.setUp(upload, await given(), wanted, signal, onProgress),
    );
    if (!next) return;
    setSetup(next);
    setRemovals(usualRemovals(next));
  }

  function reread(changes: Partial<SheetMapping>, wanted: SheetDestination = into): void {
    const { sheet, headerRow, encoding, delimiter, dateOrder, decimalMark } = mapping;
    const kept = { sheet, headerRow, encoding, delimiter, dateOrder, decimalMark };
    void setUp(async () => ({ quadrilleMapping: 1, columns: [], ...loaded, ...kept, ...changes }), wanted);
  }

  function load(file: Blob): void {
    void setUp(async () => {
      const given = await sheets.parseMapping(await file.text());
      setLoaded(given);
      return given;
    }, into);
  }

  async function run(): Promise<void> {
    const isSeen = report?.isWhole === true && !trial.pending;
    if (into === 'new') {
      const made = await job.start('Importing', (signal, onProgress) =>
        sheets.asDocument(request, isSeen, signal, onProgress),
      );
      return made?.input ? onClose(made.input) : made && setWhole({ setup, report: made.report });
    }
    const made = await job.start('Comparing', (signal, onProgress) =>
      sheets.asChange(request, isSeen, signal, onProgress),
    );
    if (!made?.preview) return made && setWhole({ setup, report: made.report });
    const { preview } = made;
    setPreviewing(true);
    // Nothing can edit the document behind a dialog, and Apply would refuse a plan that had gone stale all the same.
    if (await showChangePreview({ title: `Changes from ${upload.name}`, plan: async () => preview }))
      onClose('applied');
    else setPreviewing(false);
  }

  const change = (changes: Partial<SheetMapping>): void => setSetup({ ...setup, mapping: { ...mapping, ...changes } });
  return { setup, removals, report, error: trial.error, job, isPreviewing, setRemovals, change, reread, load, run };
}
