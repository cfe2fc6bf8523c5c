import type { z } from './schema.ts';

const SHOWN = 3;

/** A failed validation as sentences that each name their field. */
export function explainIssues({ issues }: z.ZodError): string {
  const sentences = issues.slice(0, SHOWN).map(({ path, message }) => {
    const place = path.length > 0 ? `${path.map(String).join(' › ')}: ` : '';
    return `${place}${message.replace(/\.$/, '')}.`;
  });
  if (issues.length > SHOWN) sentences.push(`And ${issues.length - SHOWN} more.`);
  return sentences.join(' ');
}
