import { type ReactNode, useState } from 'react';
import type { Connection } from '../../net/connection.ts';
import { worker } from '../../worker/client.ts';
import { Button } from '../kit/button.tsx';
import { Callout, Field } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { FormDialog } from './form-dialog.tsx';
import { isGeoNames, KINDS } from './kinds.ts';
import { SignInFields } from './sign-in-fields.tsx';

type AddressName = 'url' | 'updateUrl' | 'graphStoreUrl';

function completed({ name, url, updateUrl, graphStoreUrl, ...rest }: Connection): Connection {
  return {
    ...rest,
    name: name.trim() || (URL.canParse(url) ? new URL(url).host : url),
    url,
    updateUrl: updateUrl?.trim() || undefined,
    graphStoreUrl: graphStoreUrl?.trim() || undefined,
  };
}

function warningAbout({ url, updateUrl, graphStoreUrl, credentials }: Connection): string | undefined {
  if (!credentials || !URL.canParse(url)) return undefined;
  const { origin, protocol, hostname } = new URL(url);
  const elsewhere = [updateUrl, graphStoreUrl].find(
    (other) => other && URL.canParse(other) && new URL(other).origin !== origin,
  );
  if (elsewhere) return `The credentials go only to ${origin}, so ${elsewhere} will not get them.`;
  const isExposed = protocol === 'http:' && !/^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
  return isExposed ? 'Over plain http, anyone on the network can read these credentials.' : undefined;
}

export function ConnectionDialog({ start, onClose }: { start: Connection; onClose: (id?: string) => void }): ReactNode {
  const [draft, setDraft] = useState(start);
  const [answer, setAnswer] = useState<string>();
  const job = useJob();
  const { kind, credentials } = draft;
  const warning = warningAbout(draft);

  function change(part: Partial<Connection>): void {
    setDraft({ ...draft, ...part });
    setAnswer(undefined);
    job.cancel();
  }

  async function keep(): Promise<void> {
    const saved = await job.start('Keeping it', () => worker.remote.saveConnection(completed(draft)));
    if (saved) onClose(saved.id);
  }

  async function test(): Promise<void> {
    setAnswer(undefined);
    setAnswer(await job.start('Asking', (signal) => worker.remote.testConnection(completed(draft), signal)));
  }

  const address = (name: AddressName, label: string, placeholder: string, hint?: string): ReactNode => (
    <Field label={label} hint={hint}>
      <input
        type="url"
        // biome-ignore lint/a11y/noAutofocus: the first field of a dialog
        autoFocus={name === 'url'}
        required={name === 'url'}
        placeholder={placeholder}
        value={draft[name] ?? ''}
        onChange={({ target }) => change({ [name]: target.value })}
      />
    </Field>
  );

  return (
    <FormDialog
      title={isGeoNames(start) ? 'GeoNames account' : KINDS[kind].label}
      job={job}
      outcome={answer}
      action={start.id ? 'Apply' : 'Add connection'}
      canSubmit={draft.url.trim() !== ''}
      onSubmit={keep}
      onClose={() => onClose()}
      extra={
        kind !== 'other' && (
          <Button isDisabled={draft.url.trim() === ''} onPress={test}>
            Test
          </Button>
        )
      }
    >
      {isGeoNames(start) && credentials?.type === 'parameter' ? (
        <Field
          label="Username"
          hint="Register for free at geonames.org, and enable web services on your account’s page."
        >
          <input
            // biome-ignore lint/a11y/noAutofocus: the only field of a dialog
            autoFocus
            required
            value={credentials.value}
            onChange={({ target }) => change({ credentials: { ...credentials, value: target.value.trim() } })}
          />
        </Field>
      ) : (
        <>
          {address('url', KINDS[kind].address, KINDS[kind].example, KINDS[kind].hint)}
          {kind === 'sparql' &&
            address('updateUrl', 'Update address', 'The same', 'For writing back. On Fuseki: …/update')}
          {kind === 'sparql' &&
            address('graphStoreUrl', 'Graph Store address', 'None', 'For sending whole graphs. On Fuseki: …/data')}
          <Field label="Name">
            <input
              placeholder={completed({ ...draft, name: '' }).name}
              value={draft.name}
              onChange={({ target }) => change({ name: target.value })}
            />
          </Field>
          <SignInFields value={credentials} onChange={(value) => change({ credentials: value })} />
        </>
      )}
      {warning && <Callout tone="warning">{warning}</Callout>}
    </FormDialog>
  );
}
