import { Parser, Store } from 'n3';
import PeerValidator from 'rdf-validate-shacl';
import { timed } from '../measure.ts';

export async function validate(url, shapesText) {
  const data = new Store(new Parser({ format: 'N-Triples' }).parse(await (await fetch(url)).text()));
  const shapes = new Store(new Parser().parse(shapesText));
  let report = null;
  const ms = await timed(async () => {
    report = await new PeerValidator(shapes, { maxNodeChecks: 0 }).validate(data);
  });
  const results = report.results.map((each) => `${each.focusNode.value} ${each.sourceConstraintComponent.value}`);
  return { ms, results: results.sort() };
}
