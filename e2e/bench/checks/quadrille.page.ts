import { joinShapes } from '../../../src/checks/shacl/outside-shapes.ts';
import { ShapeCheck } from '../../../src/checks/shacl/shape-check.ts';
import { loadDocument } from '../../../src/document/load.ts';
import { factory, quadOf } from '../../../src/rdf/terms.ts';
import { Slicer } from '../../../src/task/slicer.ts';
import { ProblemFollower } from '../../../src/worker/checks/follower.ts';
import { packShapes } from '../../../src/worker/checks/kept-checks.ts';
import { StateHolder } from '../../../src/worker/state-holder.ts';
import { median, percentile, timed } from '../measure.ts';

const EDITS = 101;

let [document, shapes, follower] = [];

const read = async (bytes, name) => (await loadDocument({ bytes, name, base: `file:///${name}` })).document;

export async function open(url, shapesText) {
  document = await read(await (await fetch(url)).blob(), 'tate.nt');
  shapes = await read(new Blob([shapesText]), 'shapes.ttl');
}

/** The shapes alone, from reading them to the last result, which is what the peer does. */
export async function validate() {
  const check = new ShapeCheck(document, joinShapes([shapes]));
  const ms = await timed(() => check.settle(new Slicer()));
  const results = [...check.findings.values()].flat();
  return { ms, results: results.map(({ focus, shacl }) => `${focus} ${shacl.constraint.component.value}`).sort() };
}

/** All that the worker does: the rules, the shapes, and the counts for the page. */
export async function follow() {
  const { signal } = new AbortController();
  const workspace = Object.assign(new StateHolder(), { document, signal, languages: ['en'], tab: { openings: 0 } });
  workspace.follow = (hooks) => document.follow(hooks);
  const file = await packShapes(shapes, 'file:///shapes.ttl');
  let [last, longestWait] = [performance.now(), 0];
  const ticker = setInterval(() => {
    longestWait = Math.max(longestWait, performance.now() - last);
    last = performance.now();
  });
  const ms = await timed(async () => {
    follower = new ProblemFollower(workspace);
    await follower.changeShapes(() => [file]);
    await follower.whenSettled(() => {});
  });
  clearInterval(ticker);
  return { ms, longestWait };
}

/** Spoils accession numbers, one at a time, and waits each time for the count that the page would be told. */
export async function edit() {
  const { graph } = document;
  const rows = [...graph.rows.inOrder()].filter((row) =>
    graph.terms.key(graph.rows.predicates[row]).endsWith('/identifier'),
  );
  const sound = rows.filter((row) => /^[ADNPT]\d{5}$/.test(graph.quad(row).object.value));
  const before = follower.news.summary.total;
  const times = [];
  for (let at = 0; at < EDITS; at++) {
    const row = sound[Math.floor((at * sound.length) / EDITS)];
    const quad = graph.quad(row);
    const added = [quadOf(quad.subject, quad.predicate, factory.literal(`wrong ${at}`))];
    times.push(
      await timed(() => {
        document.commit({ label: 'Edit', removed: [quad], added, rows: [row] });
        return follower.whenSettled(() => {});
      }),
    );
  }
  if (follower.news.summary.total !== before + EDITS) throw new Error('An edit did not show as a problem.');
  return { median: median(times), slow: percentile(times, 0.95) };
}
