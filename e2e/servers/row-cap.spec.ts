import { ROW_CAP } from './harness/virtuoso.ts';
import { expect, test } from './servers.ts';

test('the test Virtuoso cuts a result short without failing, as public ones do', async ({ virtuoso }) => {
  await virtuoso.load('urn:test:cap', Array.from({ length: 250 }, (_, n) => `<urn:s:${n}> <urn:p> ${n} .`).join('\n'));
  expect(await virtuoso.select('SELECT * FROM <urn:test:cap> { ?s ?p ?o }')).toHaveLength(ROW_CAP);
});
