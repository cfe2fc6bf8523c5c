import type { ReactNode } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import type { TreeName } from '../../resources/hierarchy/rules.ts';
import type { TreeItem } from '../../worker/navigator/tree-api.ts';
import { Dialog } from '../kit/dialog.tsx';
import { Callout, Muted } from '../kit/parts.tsx';
import { useJob } from '../kit/use-job.ts';
import { TreeFinder } from './tree-finder.tsx';

interface MoveDialogProps {
  readonly title: string;
  readonly tree: TreeName;
  readonly item: TreeItem;
  readonly move: (parent: TermKey) => Promise<void>;
  readonly onClose: () => void;
}

export function MoveDialog({ title, tree, item, move, onClose }: MoveDialogProps): ReactNode {
  const job = useJob();
  const choose = (parent: TermKey): unknown => job.progress ?? job.start('Moving', () => move(parent).then(onClose));
  return (
    <Dialog title={title} onClose={() => onClose()}>
      <TreeFinder label="New parent" tree={tree} parentFor={item.term.key} onChoose={choose} />
      {job.error && <Callout tone="danger">{job.error}</Callout>}
      <Muted>Enter takes the marked match.{tree === 'concepts' && ' Choose a scheme to make it a top concept.'}</Muted>
    </Dialog>
  );
}
