import { FORMATS, type WrittenFormat } from '../../formats/format.ts';
import type { SaveChoice } from '../../save/save.ts';
import { codeOf } from '../../task/problem.ts';
import { type Client, workerFor, workerForThisDocument } from '../../worker/client.ts';
import type { PreparedFile, SavePlan } from '../../worker/files/saving.ts';
import { download } from '../kit/download.ts';
import { withActivity } from '../state/activity.ts';
import { useDocument } from '../state/document.ts';
import { notify, reportError } from '../state/notices.ts';
import { beforeSave } from './before-save.ts';
import { type FileLink, fileLinks, inDiskTurn } from './file-link.ts';
import { pickFile } from './pick-file.ts';
import * as questions from './questions.tsx';
import { takeInFile } from './take-in.ts';

/** `usual` is the linked file if there is one, and otherwise a download. */
export type Destination = 'usual' | 'picked' | 'download';

interface Target extends SaveChoice {
  readonly name: string;
  readonly link?: FileLink;
}

/** What the user has answered about a document, so as not to ask at every save. */
interface Answers {
  /** The file of another format that it is saved to while its own format will not do. */
  converted?: Target;
}

const answersById = new Map<string, Answers>();

function convertedTarget({ name, gzip }: SavePlan, format: WrittenFormat): Target {
  return {
    format,
    name: `${name.replace(/(\.\w+)?(\.gz)?$/i, '')}.${FORMATS[format].extensions[0]}${gzip ? '.gz' : ''}`,
  };
}

function convert(plan: SavePlan, answers: Answers): Target {
  if (answers.converted?.format !== plan.alternative) answers.converted = convertedTarget(plan, plan.alternative);
  return answers.converted;
}

/** Nothing when the user cancels. */
async function chooseTarget(plan: SavePlan, answers: Answers): Promise<Target | undefined> {
  const { course } = plan;
  if (course === 'needs-graphs' || course === 'read-only') {
    if (answers.converted?.format === plan.alternative) return answers.converted;
    const answer = await (course === 'read-only' ? questions.askAboutHtml(plan) : questions.askAboutGraphs(plan));
    if (answer !== 'merge') return answer && convert(plan, answers);
    await workerFor(plan.id).save.mergeGraphs();
    return chooseTarget(await workerFor(plan.id).save.plan(), answers);
  }
  return { name: plan.name, link: fileLinks.get(plan.id) };
}

/** The file, and the target as it is after any questions that making the file raised. */
async function prepare(plan: SavePlan, target: Target, answers: Answers): Promise<[PreparedFile, Target] | undefined> {
  const { format, clean } = target;
  try {
    const file = await withActivity('Saving', (signal, onProgress) =>
      workerFor(plan.id).save.prepare({ format, clean }, signal, onProgress),
    );
    return [file, target];
  } catch (error) {
    const code = codeOf(error);
    if (code === 'patch-failed') {
      return (await questions.askForCleanWrite(plan, error)) && prepare(plan, { ...target, clean: true }, answers);
    }
    const now = await workerFor(plan.id).save.plan();
    if (code !== 'cannot-hold' || format === now.alternative) throw error;
    return (await questions.askForOtherFormat(now, error)) && prepare(now, convert(now, answers), answers);
  }
}

/** What to do about a linked file. It comes before any long work, as the browser may prompt only soon after a click. */
async function checkLink(
  { id }: SavePlan,
  { name, link, format }: Target,
): Promise<'merge' | 'overwrite' | 'download' | undefined> {
  try {
    const kind = (await link?.state(true))?.kind;
    if (kind === 'deleted') return questions.askAboutDeletedFile(name);
    if (kind !== 'changed') return 'overwrite';
    const { status } = useDocument.getState();
    const canMerge = !format && status?.id === id && !status.hasUnsavedRepairs && !link?.stored().isBehind;
    return questions.askAboutChangedFile(name, canMerge);
  } catch (error) {
    return (await questions.askToDownload(error)) && 'download';
  }
}

/** The browser shows its picker only within seconds of a click or a key, and a large file takes longer to make. */
async function mayOpenPicker(name: string): Promise<boolean> {
  return navigator.userActivation.isActive || (await questions.askToPick(name)) === true;
}

async function save(destination: Destination, calls: Client): Promise<boolean> {
  const plan = await calls.save.plan();
  const answers = answersById.get(plan.id) ?? {};
  answersById.set(plan.id, answers);
  let target = await chooseTarget(plan, answers);
  if (!target) return false;
  const action =
    destination === 'picked' ? 'overwrite' : destination === 'download' ? destination : await checkLink(plan, target);
  if (!action) return false;
  if (action === 'merge' && target.link) {
    return (await takeInFile({ id: plan.id, name: target.name, link: target.link })) && save(destination, calls);
  }

  // An edit that arrives during the write would leave the file behind what is marked as saved, so write once more.
  let picked: Target | undefined;
  for (;;) {
    const prepared: [PreparedFile, Target] | undefined = await prepare(plan, target, answers);
    if (!prepared) return false;
    target = prepared[1];
    // The picker empties the file that is chosen, so it opens only once nothing is left to fail or to ask.
    if (destination === 'picked' && (!picked || picked.format !== target.format)) {
      if (!(await mayOpenPicker(target.name))) return false;
      picked = { ...target, ...(await pickFile(target.name, target.format ?? plan.format, plan.gzip)) };
      target = picked;
    }
    const [{ bytes, revision, notice }, { name, link, format }] = [prepared[0], target];
    const downloadFile = (): void => download(new Blob([bytes], { type: 'application/octet-stream' }), name);
    if (link && action === 'download') {
      downloadFile();
      return false;
    }
    try {
      await link?.write(bytes);
    } catch (error) {
      if (await questions.askToDownload(error, target === picked ? name : undefined)) downloadFile();
      return false;
    }
    const isNewLink = destination === 'picked' && link !== undefined;
    if (!(await workerFor(plan.id).save.markSaved(revision, isNewLink && !format ? name : undefined))) continue;
    if (format) await fileLinks.markBehind(plan.id);
    if (isNewLink && format) answers.converted = target;
    else if (isNewLink) fileLinks.set(plan.id, link);
    if (link) notify(`Saved ${name}.`);
    else downloadFile();
    if (notice) notify(notice, 'warning');
    return true;
  }
}

/** Resolves to whether the document now counts as saved. A copy of a linked file does not. Errors are shown. */
export function saveDocument(destination: Destination = 'usual'): Promise<boolean> {
  return inDiskTurn(async () => {
    const calls = workerForThisDocument();
    for (const commit of beforeSave) if (!(await commit())) return false;
    return save(destination, calls);
  }).catch((error) => {
    reportError(error);
    return false;
  });
}
