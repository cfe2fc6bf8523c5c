import type { ReactNode } from 'react';
import { baseFor } from '../../formats/no-address.ts';
import type { RdfInput } from '../../formats/read.ts';
import { Problem } from '../../task/problem.ts';
import { workerForThisDocument } from '../../worker/client.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import { showPanel } from '../state/panels.ts';

const INPUT_ID = 'open-shapes';

export const pickShapes = (): void => document.getElementById(INPUT_ID)?.click();

/** Each is a file or an address. */
export async function addShapes(sources: readonly (RdfInput | string)[]): Promise<void> {
  if (!useDocument.getState().status) throw new Problem('Shapes check a document.', { hint: 'Open one first.' });
  const calls = workerForThisDocument();
  for (const source of sources) {
    await withActivity('Reading the shapes', (signal, onProgress) =>
      calls.problems.addShapes(source, signal, onProgress),
    );
  }
  showPanel('Problems');
}

export function ShapesInput(): ReactNode {
  return (
    <input
      id={INPUT_ID}
      type="file"
      multiple
      aria-label="Open shapes"
      className="visually-hidden"
      tabIndex={-1}
      onChange={({ target }) => {
        const files = [...(target.files ?? [])];
        const inputs = files.map((file) => ({
          bytes: file,
          name: file.name,
          base: baseFor(file.name),
        }));
        if (inputs.length > 0) addShapes(inputs).catch(reportError);
        target.value = '';
      }}
    />
  );
}
