import { X } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { isWebIri } from '../../rdf/iri.ts';
import { plural } from '../../text/plural.ts';
import type { ProblemSummary } from '../../worker/checks/follower.ts';
import { worker } from '../../worker/client.ts';
import { Button, IconButton } from '../kit/button.tsx';
import { Dialog } from '../kit/dialog.tsx';
import { showDialog } from '../kit/dialog-host.tsx';
import { Field } from '../kit/parts.tsx';
import styles from './problems.module.css';
import { addShapes } from './shapes-input.tsx';

function AddressDialog({ onClose }: { onClose: (address?: string) => void }): ReactNode {
  const formId = useId();
  const [address, setAddress] = useState('');
  const footer = (
    <>
      <Button onPress={() => onClose()}>Cancel</Button>
      <Button variant="primary" type="submit" form={formId} isDisabled={!address.trim()}>
        Add
      </Button>
    </>
  );
  return (
    <Dialog title="Shapes from an address" onClose={() => onClose()} footer={footer}>
      <form id={formId} action={() => onClose(address.trim())}>
        <Field label="Address" hint="A copy is kept with this document. Add the address again for a newer one.">
          <input
            autoFocus
            type="url"
            placeholder="https://example.org/shapes.ttl"
            value={address}
            onChange={({ target }) => setAddress(target.value)}
          />
        </Field>
      </form>
    </Dialog>
  );
}

export async function showShapesAddress(): Promise<void> {
  const address = await showDialog<string>((close) => <AddressDialog onClose={close} />);
  if (address) await addShapes([address]);
}

function verdict({ shapes, gaps }: ProblemSummary): string {
  if (!shapes) return '';
  if (shapes.focusNodes === 0) return 'They target nothing in this document.';
  const outcome =
    shapes.results > 0
      ? plural(shapes.results, 'result')
      : gaps.length > 0
        ? 'no results in what was checked'
        : 'the document conforms';
  return `${plural(shapes.count, 'shape')} on ${plural(shapes.focusNodes, 'resource')}: ${outcome}.`;
}

/** Which shapes are in use, what they come to, and what they ask for that was not checked. */
export function ShapesLine({ summary }: { summary: ProblemSummary }): ReactNode {
  const { shapes, shapeFiles, gaps } = summary;
  return (
    <>
      {shapes && (
        <div className={styles.shapes}>
          {shapeFiles.length > 0 ? 'Shapes from' : 'Shapes from this document.'}
          {shapeFiles.map(({ name, address }) => (
            <span key={address} title={isWebIri(address) ? address : undefined} className={styles.file}>
              {name}
              <IconButton icon={X} label={`Stop using ${name}`} onPress={() => worker.problems.removeShapes(address)} />
            </span>
          ))}
          <span>{verdict(summary)}</span>
          {summary.setsOwnShapesAside && <span>The document’s own shapes are not used meanwhile.</span>}
        </div>
      )}
      {gaps.length > 0 && (
        <details className={styles.gaps} open={gaps.length <= 2}>
          <summary>Not checked: {plural(gaps.length, 'thing')} that the shapes ask for</summary>
          <ul>
            {gaps.map(({ text, address }) => (
              <li key={text}>
                {text}{' '}
                {address && isWebIri(address) && shapeFiles.length > 0 && (
                  <Button onPress={() => addShapes([address])}>Load it</Button>
                )}
              </li>
            ))}
          </ul>
        </details>
      )}
    </>
  );
}
