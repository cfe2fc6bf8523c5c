import type { ZipMember } from '../../formats/decoding/zip.ts';
import type { RdfInput } from '../../formats/read.ts';
import { plural } from '../../text/plural.ts';
import { worker } from '../../worker/client.ts';
import { showDialog } from '../kit/dialog-host.tsx';
import { PickDialog } from '../kit/pick-dialog.tsx';
import { withActivity } from '../state/activity.ts';

const LISTED_AT_MOST = 500;

function askForMember(members: readonly ZipMember[], archive: string): Promise<ZipMember | undefined> {
  const more = members.length > LISTED_AT_MOST ? `, of which these are the first ${LISTED_AT_MOST}` : '';
  return showDialog<ZipMember>((close) => (
    <PickDialog
      title="Choose a file"
      question={`${archive} holds ${plural(members.length, 'file')} that may be RDF${more}.`}
      action="Open"
      options={members.slice(0, LISTED_AT_MOST).map((member) => ({
        value: member,
        label: member.name,
        detail: plural(Math.ceil(member.size / 1000), 'kB', 'kB'),
      }))}
      onClose={close}
    />
  ));
}

/** The RDF file in a ZIP archive. Where there are several the user picks one, or cancels. */
export async function chooseMember(archive: RdfInput): Promise<RdfInput | undefined> {
  const name = archive.name ?? 'The archive';
  const members = await withActivity(`Opening ${name}`, () => worker.opening.members(archive.bytes));
  const member = members.length === 1 ? members[0] : await askForMember(members, name);
  return (
    member &&
    withActivity('Unpacking', (signal, onProgress) => worker.opening.unpack(archive, member, signal, onProgress))
  );
}
