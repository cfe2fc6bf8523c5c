import type { ReactNode } from 'react';

export function OpenEndpointDialog(_props: { onClose: () => void }): ReactNode {
  return null;
}
