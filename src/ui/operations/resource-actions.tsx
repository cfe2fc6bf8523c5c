import { Ellipsis } from 'lucide-react';
import { Fragment, type ReactNode } from 'react';
import type { TermKey } from '../../rdf/terms.ts';
import { IconButton } from '../kit/button.tsx';
import { Menu, MenuItem, MenuSeparator } from '../kit/menu.tsx';
import { reportError } from '../state/notices.ts';
import { OPERATIONS, showOperation } from './operations.tsx';

/** The menu of operations on a resource. `children` are further items, which come first. */
export function ResourceActions({ resource, children }: { resource: TermKey; children?: ReactNode }): ReactNode {
  return (
    <Menu trigger={<IconButton icon={Ellipsis} label="Resource actions" />}>
      {children}
      {OPERATIONS.map(({ kind, label }) => (
        <Fragment key={kind}>
          {kind === 'delete' && <MenuSeparator />}
          <MenuItem onAction={() => showOperation(kind, resource).catch(reportError)}>{label}</MenuItem>
        </Fragment>
      ))}
    </Menu>
  );
}
