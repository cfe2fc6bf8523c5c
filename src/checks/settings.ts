import { describeError, Problem } from '../task/problem.ts';
import { z } from '../text/schema.ts';
import { explainIssues } from '../text/schema-issues.ts';

export const SETTINGS_FILE = 'quadrille-checks.json';

const text = z.string().optional();
const acceptance = z.strictObject({
  rule: z.string(),
  resource: z.string(),
  predicate: text,
  value: text,
  other: text,
});

export const checkSettingsSchema = z.strictObject({
  /** Rule ids, or single constraints as `CheckEntry.kind` names them. */
  off: z.array(z.string()).default([]),
  accepted: z.array(acceptance).default([]),
});

export type CheckSettings = z.infer<typeof checkSettingsSchema>;
export type CheckAcceptance = z.infer<typeof acceptance>;

export const NO_SETTINGS: CheckSettings = { off: [], accepted: [] };

/** What tells one finding from another, in any run and on any machine. */
export const identityOf = ({ rule, resource, predicate, value, other }: CheckAcceptance): string =>
  JSON.stringify({ rule, resource, predicate, value, other });

export const writeSettings = (settings: CheckSettings): string => `${JSON.stringify(settings, undefined, 2)}\n`;

export async function readSettings(file: Blob): Promise<CheckSettings> {
  const refuse = (reason: string): Problem => new Problem(`These are not settings for the checks. ${reason}`);
  const start = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0];
  // Windows PowerShell writes UTF-16.
  const written = new TextDecoder(start === 0xff ? 'utf-16le' : 'utf-8').decode(await file.arrayBuffer());
  let json: unknown;
  try {
    json = JSON.parse(written);
  } catch (error) {
    throw refuse(`It is not valid JSON: ${describeError(error)}`);
  }
  const { data, error } = checkSettingsSchema.safeParse(json);
  if (error) throw refuse(explainIssues(error));
  return data;
}
