import { lazy } from 'react';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { notify } from '../../state/notices.ts';

const LinkDialog = lazy(async () => ({ default: (await import('./link-dialog.tsx')).LinkDialog }));

/** Offers resources for the texts that these rows have as their objects. */
export async function literalToUri(rows: readonly number[]): Promise<void> {
  const [values, { presets }] = await Promise.all([worker.fetch.textValues(rows), worker.fetch.presets()]);
  const count = await showDialog<number>((close) => <LinkDialog values={values} presets={presets} onClose={close} />);
  if (count !== undefined) notify(`Put a URI in the place of the text in ${plural(count, 'row')}.`);
}
