import type { ReactNode } from 'react';
import { FORMATS, type WrittenFormat } from '../../formats/format.ts';
import type { Loss } from '../../formats/losses.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { ask, type Choice } from '../kit/dialog-host.tsx';
import { download } from '../kit/download.ts';
import { settleDraft } from '../source/draft.ts';
import { withActivity } from '../state/activity.ts';
import styles from './export.module.css';

function LossList({ losses, skippedLines }: { losses: readonly Loss[]; skippedLines: number }): ReactNode {
  return (
    <ul className={styles.losses}>
      {losses.map(({ kind, what, outcome, count, example }) => (
        <li key={kind}>
          It has no place for <strong>{what}</strong>: {plural(count, 'triple')} would be {outcome}.
          <span title={example}>
            For example <code>{example}</code>
          </span>
        </li>
      ))}
      {skippedLines > 0 && (
        <li>
          It would not hold the file’s <strong>{plural(skippedLines, 'unreadable line')}</strong>. A save keeps them.
        </li>
      )}
    </ul>
  );
}

/** The nearest format that holds everything. */
function roomierFormat(format: WrittenFormat): WrittenFormat {
  return format === 'ntriples' ? 'nquads' : 'trig';
}

/** Downloads the document in a format, asking first only if something would be lost. */
export async function exportDocument(format: WrittenFormat, filtered: boolean, lossy: boolean = false): Promise<void> {
  if (!lossy && !(await settleDraft())) return;
  const { label } = FORMATS[format];
  const result = await withActivity(`Writing ${label}`, (signal, onProgress) =>
    worker.exports.write({ format, filtered, lossy }, signal, onProgress),
  );
  if ('file' in result) return download(result.file, result.name);

  const { losses } = result;
  const roomier = roomierFormat(format);
  const isOnlyMerge = losses.length === 1 && losses[0].kind === 'graph';
  const choices: Choice<WrittenFormat>[] = [
    { label: isOnlyMerge ? 'Merge the graphs' : `Write ${label} anyway`, value: format },
  ];
  // No format has more room for a term that is not valid.
  if (losses.some(({ kind }) => kind !== 'iri' && kind !== 'language'))
    choices.push({ label: `Write ${FORMATS[roomier].label}`, value: roomier, variant: 'primary' });
  const chosen = await ask(`${label} cannot hold everything`, <LossList {...result} />, choices);
  if (chosen) await exportDocument(chosen, filtered, true);
}
