import type { TermId } from '../../document/term-id.ts';
import { RDFS, SKOS } from '../../rdf/namespaces.ts';
import { termFromKey } from '../../rdf/terms.ts';
import { planMergeInto } from '../../resources/operations/merge.ts';
import { stemOf } from './support/norms.ts';
import type { CheckRule } from './support/rule.ts';

export const duplicateLabel: CheckRule = {
  id: 'duplicate-label',
  level: 'warning',
  title: 'Two resources with one preferred label',
  resource({ id, kind }, scene, report) {
    if (!kind || !scene.isOwn(id)) return;
    const isPreferred = kind === 'concept' || scene.values(id, `${SKOS}prefLabel`).length > 0;
    const predicate = scene.id(isPreferred ? `${SKOS}prefLabel` : `${RDFS}label`);
    const isTwin = (other: TermId): boolean =>
      scene.kindOf(other) === kind &&
      (kind === 'concept' ? scene.shareScheme(id, other) : stemOf(scene.key(other)) === stemOf(scene.key(id)));
    const twins = new Set<TermId>();
    for (const label of scene.objects(id, predicate)) {
      const other = scene.isLiteral(label) && scene.sharing(id, predicate, label, isTwin);
      if (!other || twins.has(other)) continue;
      twins.add(other);
      report(predicate, label, { other });
    }
  },
  message: ({ value, other }, { name, code }) => `${name(value)} is also the label of ${code(other)}.`,
  fixes: ({ focus, other }, graph, { code }) => [
    {
      id: 'merge',
      label: `Merge into ${code(other)}`,
      apply(pending) {
        const { change, notes } = planMergeInto(graph, termFromKey(focus), termFromKey(other));
        for (const quad of change.removed) pending.remove(quad);
        for (const [at, quad] of change.added.entries()) pending.add(quad, change.rows?.[at]);
        return notes;
      },
    },
  ],
};
