import type { RdfInput } from '../../formats/read.ts';
import { worker } from '../../worker/client.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { PickDialog } from '../kit/pick-dialog.tsx';
import { withActivity } from '../state/activity.ts';

/** The input, to be read in the encoding that the user picks. Nothing if they cancel. */
export async function chooseEncoding(input: RdfInput): Promise<RdfInput | undefined> {
  const choices = await withActivity('Trying encodings', () => worker.opening.encodings(input));
  const encoding = await showDialog<string>((close) => (
    <PickDialog
      title="Choose the encoding"
      question="Which of these reads right? The likeliest is first. A save keeps the encoding that you choose."
      action="Open"
      options={choices.map(({ encoding, label, sample }) => ({
        value: encoding,
        label: sample,
        detail: `${label} (${encoding})`,
      }))}
      onClose={close}
    />
  ));
  return encoding === undefined ? undefined : { ...input, readAs: { ...input.readAs, encoding } };
}
