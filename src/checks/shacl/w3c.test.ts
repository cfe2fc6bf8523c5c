import { readFileSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Parser, Store } from 'n3';
import { describe, expect, test } from 'vitest';
import { corporaNote, corpusPath, hasCorpora } from '../../rdf/testing/corpora.ts';
import { findingsOf, openPath, validate } from '../testing/validate.ts';
import { validationReport } from './report.ts';
import { SH } from './shape.ts';

const MF = 'http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#';
const SHT = 'http://www.w3.org/ns/shacl-test#';

function testsUnder(path) {
  const store = new Store(new Parser({ baseIRI: pathToFileURL(path).href }).parse(readFileSync(path, 'utf8')));
  const included = store.getObjects(null, `${MF}include`, null);
  return included.length > 0 ? included.flatMap(({ value }) => testsUnder(fileURLToPath(value))) : [path];
}

/** Each result as lines. The suite compares messages only where it gives them. */
function resultsIn(store, report, messages) {
  const pathText = (node) =>
    node.termType === 'BlankNode'
      ? `[${store
          .getQuads(node)
          .map(({ predicate, object }) => `${predicate.value} ${pathText(object)}`)
          .sort()}]`
      : node.id;
  return store
    .getObjects(report, `${SH}result`)
    .map((result) =>
      store
        .getQuads(result)
        .filter(({ predicate, object }) => predicate.value !== `${SH}resultMessage` || messages.has(object.id))
        .map(({ predicate, object }) => {
          const isPath = predicate.value === `${SH}resultPath`;
          return `${predicate.value} ${isPath ? pathText(object) : object.id}`;
        })
        .sort(),
    )
    .sort();
}

describe.skipIf(!hasCorpora).each([
  ['core', 98],
  ['sparql', 22],
])(`the W3C SHACL suite, %s${corporaNote}`, (folder, count) => {
  const paths = hasCorpora ? testsUnder(corpusPath('w3c/shacl', folder, 'manifest.ttl')) : [];

  test('every test is run', () => expect(paths).toHaveLength(count));

  test.each(paths.map((path) => [path.split('/').slice(-2).join('/'), path]))('%s', async (_name, path) => {
    const manifest = await openPath(path);
    const { store } = manifest.graph;
    const [dataPath, shapesPath] = ['dataGraph', 'shapesGraph'].map((name) =>
      fileURLToPath(store.getObjects(null, SHT + name)[0].value),
    );
    const data = dataPath === path ? manifest : await openPath(dataPath);
    const check = await validate(data, shapesPath === dataPath ? undefined : await openPath(shapesPath));
    const faults = check.gaps.filter(({ kind }) => kind === 'fault');
    const [expected] = store.getObjects(null, `${MF}result`);
    if (expected.value === `${SHT}Failure`) return expect(faults[0].text).toContain('is ill-formed');

    expect(faults).toEqual([]);
    const ours = new Store(validationReport(findingsOf(check), faults, () => 'Ours'));
    const [report] = ours.getSubjects(`${SH}conforms`);
    const messages = new Set(store.getObjects(null, `${SH}resultMessage`).map(({ id }) => id));
    expect(ours.getObjects(report, `${SH}conforms`)[0].value).toBe(
      store.getObjects(expected, `${SH}conforms`)[0].value,
    );
    expect(resultsIn(ours, report, messages)).toEqual(resultsIn(store, expected, messages));
  });
});
