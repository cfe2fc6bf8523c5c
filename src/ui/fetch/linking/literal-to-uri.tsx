import { lazy } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { plural } from '../../../text/plural.ts';
import { worker } from '../../../worker/client.ts';
import type { TextsLinked } from '../../../worker/fetch/literal-to-uri.ts';
import type { LinkScope } from '../../../worker/fetch/text-values.ts';
import { showDialog } from '../../kit/dialog-host.tsx';
import { notify, reporting } from '../../state/notices.ts';
import { fetchFacts } from '../facts/fetch-facts.tsx';

const LinkDialog = lazy(async () => ({ default: (await import('./link-dialog.tsx')).LinkDialog }));

async function link(scope: LinkScope): Promise<void> {
  const [predicates, { presets }] = await Promise.all([worker.linking.textPredicates(scope), worker.fetch.presets()]);
  const linked = await showDialog<TextsLinked>((close) => (
    <LinkDialog scope={scope} predicates={predicates} presets={presets} onClose={close} />
  ));
  if (!linked) return;
  const made = linked.made > 0 ? `, and made ${plural(linked.made, 'local resource')}` : '';
  notify(`Put a URI in the place of the text in ${plural(linked.rows, 'row')}${made}.`, 'info', {
    label: 'Fetch facts…',
    run: reporting(() => fetchFacts({ type: scope.type })),
  });
}

/** Offers resources for the texts that these rows have as their objects. */
export const literalToUri = (rows: readonly number[]): Promise<void> => link({ rows });

/** The same for whole predicates, in the document or among the members of a type. */
export const linkNames = (type?: TermKey): Promise<void> => link({ type });

/** Points to the next step, if the document has names that a preset could look up. */
export async function offerLinking(): Promise<void> {
  const fitted = (await worker.linking.textPredicates({}, true)).filter(({ presets }) => presets.length > 0);
  if (fitted.length === 0) return;
  const names = fitted.map(({ predicate }) => predicate.short ?? predicate.value).join(', ');
  notify(`The names under ${names} are still text.`, 'info', {
    label: 'Link names…',
    run: reporting(() => linkNames()),
  });
}
