import type { CheckLevel } from '../../checks/finding.ts';
import { RULES } from '../../checks/rules/rules.ts';
import { identityOf, readSettings, SETTINGS_FILE, writeSettings } from '../../checks/settings.ts';
import { SH } from '../../checks/shacl/shape.ts';
import { loadDocument } from '../../document/load.ts';
import type { RdfInput } from '../../formats/read.ts';
import { downloadRdf, loadContext } from '../../net/download.ts';
import { type TermKey, termFromKey } from '../../rdf/terms.ts';
import { writeSheet } from '../../sheets/exporting/write-sheet.ts';
import { withoutExtension } from '../../sheets/formats.ts';
import { describeError, Problem } from '../../task/problem.ts';
import { type OnProgress, Slicer } from '../../task/slicer.ts';
import { plural } from '../../text/plural.ts';
import type { Workspace } from '../workspace.ts';
import { problemsOf } from './follower.ts';
import { packShapes } from './kept-checks.ts';

const MOST_SHAPE_TRIPLES = 200_000;

export interface RuleChoice {
  readonly id: string;
  readonly title: string;
  readonly level: CheckLevel;
}

export interface ProblemFile {
  readonly bytes: Blob;
  readonly name: string;
}

export const rules = (): RuleChoice[] => RULES.map(({ id, title, level }) => ({ id, title, level }));

export function switchRule(workspace: Workspace, kind: string, isOn: boolean): Promise<void> {
  return problemsOf(workspace).changeSettings(({ off, accepted }) => ({
    off: [...off.filter((other) => other !== kind), ...(isOn ? [] : [kind])],
    accepted,
  }));
}

export function accept(workspace: Workspace, id: string, isAccepted: boolean): Promise<void> {
  return problemsOf(workspace).changeSettings(({ off, accepted }) => ({
    off,
    accepted: [...accepted.filter((other) => identityOf(other) !== id), ...(isAccepted ? [JSON.parse(id)] : [])],
  }));
}

export async function settingsFile(workspace: Workspace): Promise<ProblemFile> {
  const { restored, checker } = problemsOf(workspace);
  await restored;
  return { bytes: new Blob([writeSettings(checker.settings)], { type: 'application/json' }), name: SETTINGS_FILE };
}

export async function loadSettings(workspace: Workspace, file: Blob): Promise<void> {
  const settings = await readSettings(file);
  await problemsOf(workspace).changeSettings(() => settings);
}

/** Shapes from a file or an address. They replace those that came from the same place. */
export async function addShapes(
  workspace: Workspace,
  from: RdfInput | string,
  signal: AbortSignal,
  onProgress: OnProgress,
): Promise<void> {
  const input = typeof from === 'string' ? await downloadRdf(from, { signal, onProgress }) : from;
  const address = typeof from === 'string' ? from : from.base;
  const follower = problemsOf(workspace);
  const { document } = await loadDocument(input, { signal, onProgress, loadContext }).catch((cause: unknown) => {
    throw cause instanceof Problem
      ? new Problem(`${input.name} cannot be read. ${describeError(cause)}`, {}, { cause })
      : cause;
  });
  const { index, terms, size } = document.graph;
  if (size > MOST_SHAPE_TRIPLES) {
    throw new Problem(`${input.name} has over ${plural(MOST_SHAPE_TRIPLES, 'triple')}, which is the limit for shapes.`);
  }
  const isImported = follower.checker.gaps.some((gap) => gap.address === address);
  if (!isImported && !index.ids('pos').some((predicate) => terms.key(predicate).startsWith(SH))) {
    throw new Problem(`${input.name} holds no SHACL shapes.`, { hint: 'To edit it, use Open.' });
  }
  const file = await packShapes(document, address);
  await follower.changeShapes((files) => [...files.filter((other) => other.address !== address), file]);
}

export function removeShapes(workspace: Workspace, address: string): Promise<void> {
  return problemsOf(workspace).changeShapes((files) => files.filter((file) => file.address !== address));
}

/** Turtle is SHACL's own report. A sheet lists all the problems that are shown, and what was not checked. */
export async function report(
  workspace: Workspace,
  format: 'ttl' | 'csv' | 'xlsx',
  signal: AbortSignal,
): Promise<ProblemFile> {
  const follower = problemsOf(workspace);
  const name = `${withoutExtension(workspace.document.name)}-${format === 'ttl' ? 'report' : 'problems'}.${format}`;
  const { value: bytes } = await workspace.plan(
    async () =>
      await follower.whenSettled(async (narrator) => {
        if (format === 'ttl') return new Blob([await narrator.report(follower.entries)], { type: 'text/turtle' });
        const plain = (key?: TermKey): string | undefined => key && (key[0] === '"' ? termFromKey(key).value : key);
        const rows: (string | undefined)[][] = follower.checker.gaps.map(({ text }) => [
          'not checked',
          '',
          '',
          '',
          text,
        ]);
        const slicer = new Slicer(signal);
        for (const entry of follower.entries) {
          const { finding, resource, state } = entry;
          if (state !== 'shown') continue;
          const message = [narrator.message(finding), ...narrator.reasons(finding)].join('\n');
          const origin = follower.isFromEdits(entry) ? 'my edits' : 'the file';
          rows.push([
            finding.level,
            finding.rule,
            narrator.words.name(resource),
            plain(resource),
            message,
            finding.predicate,
            plain(finding.value),
            origin,
          ]);
          if (slicer.due) await slicer.pause();
        }
        const headers = ['Level', 'Rule', 'Resource', 'IRI', 'Problem', 'Property', 'Value', 'Came with'];
        return writeSheet({ headers, rows }, format, { signal });
      }),
  );
  return { bytes, name };
}
