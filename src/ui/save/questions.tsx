import type { ReactNode } from 'react';
import { FORMATS } from '../../formats/format.ts';
import { describeError } from '../../task/problem.ts';
import { plural } from '../../text/plural.ts';
import type { SavePlan } from '../../worker/files/saving.ts';
import { ask, type Choice } from '../kit/dialog-host.tsx';
import { Callout } from '../kit/parts.tsx';

function afterError(error: unknown, text: string): ReactNode {
  return (
    <>
      <Callout tone="danger">{describeError(error)}</Callout>
      <p>{text}</p>
    </>
  );
}

const saveAs = ({ alternative }: SavePlan): Choice<'convert'> => ({
  label: `Save as ${FORMATS[alternative].label}`,
  value: 'convert',
  variant: 'primary',
});

export function askAboutGraphs(plan: SavePlan): Promise<'merge' | 'convert' | undefined> {
  const [own, other] = [plan.format, plan.alternative].map((format) => FORMATS[format].label);
  const count = `${plural(plan.namedGraphQuads, 'triple is', 'triples are')} in a named graph, which ${own} cannot hold.`;
  const choices = `Save a new ${other} file that keeps the graphs, or move everything into the default graph. Undo takes that back.`;
  return ask('Named graphs', `${count} ${choices}`, [{ label: 'Merge the graphs', value: 'merge' }, saveAs(plan)]);
}

export function askAboutHtml(plan: SavePlan): Promise<'convert' | undefined> {
  const text = `Triples cannot be written back into ${plan.name}. They can go into a new file, and the page stays as it is.`;
  return ask('HTML cannot be saved', text, [saveAs(plan)]);
}

export function askForOtherFormat(plan: SavePlan, error: unknown): Promise<'convert' | undefined> {
  const text = `Nothing has been written. A new ${FORMATS[plan.alternative].label} file would hold everything.`;
  return ask('The file was not saved', afterError(error, text), [saveAs(plan)]);
}

export function askForCleanWrite({ skippedLines, droppedKeys }: SavePlan, error: unknown): Promise<true | undefined> {
  const unread = skippedLines > 0 ? `, nor the ${plural(skippedLines, 'line')} that could not be read` : '';
  const keys = droppedKeys.length > 0 ? `, nor the keys that gave no triple (${droppedKeys.join(', ')})` : '';
  const text = `Nothing has been written. A clean write keeps every triple and prefix, but not the comments and layout${unread}${keys}.`;
  return ask('The file was not saved', afterError(error, text), [
    { label: 'Write it anew', value: true, variant: 'primary' },
  ]);
}

export function askAboutChangedFile(
  name: string,
  canMerge: boolean,
): Promise<'merge' | 'overwrite' | 'download' | undefined> {
  const merging = canMerge ? 'Merging keeps those changes and yours, and asks where they clash. ' : '';
  const text = `${name} has changed on disk since it was opened or last saved here. ${merging}Overwriting it loses those changes.`;
  return ask('The file has changed', text, [
    { label: 'Overwrite', value: 'overwrite', variant: 'danger' },
    { label: 'Download a copy', value: 'download', variant: canMerge ? undefined : 'primary' },
    ...(canMerge ? [{ label: 'Merge and save', value: 'merge', variant: 'primary' } as const] : []),
  ]);
}

export function askAboutDeletedFile(name: string): Promise<'overwrite' | 'download' | undefined> {
  return ask('The file has been deleted', `${name} is no longer on the disk. It has been deleted or moved.`, [
    { label: 'Download a copy', value: 'download' },
    { label: 'Write it again', value: 'overwrite', variant: 'primary' },
  ]);
}

export function askToPick(name: string): Promise<true | undefined> {
  return ask('The file is ready', `Choose where to save ${name}.`, [
    { label: 'Choose a place…', value: true, variant: 'primary' },
  ]);
}

/** `emptied` names a file that has just been chosen in the picker. */
export function askToDownload(error: unknown, emptied?: string): Promise<true | undefined> {
  const loss = emptied ? `The browser emptied ${emptied} when you chose it. ` : '';
  const body = afterError(error, `${loss}Your edits are still here, and can be downloaded.`);
  return ask('The file could not be written', body, [{ label: 'Download a copy', value: true, variant: 'primary' }]);
}
