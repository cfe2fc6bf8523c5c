import { plural } from '../../text/plural.ts';
import type { ClashView } from '../../worker/files/source-text.ts';
import { ask } from '../kit/dialog-host.tsx';
import styles from './clashes.module.css';

const MOST_SHOWN = 50;

/** Resolves to the side whose values win, or to undefined for Cancel. */
export function askAboutClashes(clashes: readonly ClashView[]): Promise<'edits' | 'text' | undefined> {
  const body = (
    <>
      <p>
        Your text and your edits in the table disagree on {plural(clashes.length, 'value')}. All other edits of both are
        kept, whichever you choose.
      </p>
      <table className={styles.clashes}>
        <thead>
          <tr>
            <th scope="col">Value of</th>
            <th scope="col">In the table</th>
            <th scope="col">In your text</th>
          </tr>
        </thead>
        <tbody>
          {clashes.slice(0, MOST_SHOWN).map(({ about, inTable, inText }, index) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: the list never changes
            <tr key={index}>
              <th scope="row">{about}</th>
              <td>{inTable.join('\n') || <em>deleted</em>}</td>
              <td>{inText.join('\n') || <em>deleted</em>}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {clashes.length > MOST_SHOWN && <p>And {plural(clashes.length - MOST_SHOWN, 'other')}.</p>}
    </>
  );
  return ask('Which edit should stay?', body, [
    { label: 'Use the text’s', value: 'text' },
    { label: 'Keep the table’s', value: 'edits' },
  ]);
}
