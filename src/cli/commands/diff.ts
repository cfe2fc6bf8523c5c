import { compareGraphs } from '../../compare/compare.ts';
import { byResource } from '../../resources/differences/by-resource.ts';
import { diffReport, markdownText, plainText, statText } from '../../resources/differences/report.ts';
import { comparedDocuments } from '../../resources/differences/versions.ts';
import { type CommandIo, oneOf, parseCommandArgs, usageProblem } from './command.ts';
import { printable, readVersion } from './files.ts';

export async function run(args: string[], io: CommandIo): Promise<0 | 1> {
  const { values, positionals } = parseCommandArgs(args, { format: { type: 'string' }, stat: { type: 'boolean' } });
  const format = oneOf('format', values.format, ['text', 'markdown', 'json']);
  if (positionals.length !== 2) throw usageProblem('Name the old file and the new one.');
  const [before, after] = [await readVersion(positionals[0], io), await readVersion(positionals[1], io)];
  const difference = await compareGraphs(before.graph, after.graph);
  const counts = { added: difference.added.length, removed: difference.removed.length };
  if (values.stat) io.write(`${format === 'json' ? JSON.stringify(counts) : statText(counts)}\n`);
  else {
    const versions = comparedDocuments({ before, after }, difference, ['en']);
    const report = diffReport(versions, await byResource(versions));
    if (format === 'json') io.write(`${JSON.stringify(report, null, 2)}\n`);
    else io.write(printable((format === 'text' ? plainText : markdownText)(report)));
  }
  return counts.added + counts.removed > 0 ? 1 : 0;
}
