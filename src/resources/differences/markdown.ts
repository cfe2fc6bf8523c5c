import type { ResourceDifference } from './differences.ts';

/** A code span, since elsewhere a forge turns `@name`, `#1` and addresses into links even when they are escaped. */
function code(text: string): string {
  const fence = '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0) + 1);
  return `${fence} ${text.replace(/[\r\n]+/g, ' ')} ${fence}`;
}

/** A summary for a pull request. */
export function differencesMarkdown(resources: readonly ResourceDifference[]): string {
  const lines = resources.flatMap(({ label, kind, renamedFrom, values }) => [
    `- ${code(label)}: ${renamedFrom ? `likely renamed from ${code(renamedFrom.value)}` : kind}`,
    ...values.map((value) => {
      const texts = [value.before, value.after].flatMap((text) => (text === undefined ? [] : [code(text)]));
      return `  - ${value.kind} ${code(value.property)}: ${texts.join(' → ')}`;
    }),
  ]);
  return `${lines.join('\n') || 'No differences.'}\n`;
}
