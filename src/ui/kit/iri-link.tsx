import type { ReactNode } from 'react';
import { isWebIri } from '../../rdf/iri.ts';
import { Muted } from './parts.tsx';

export function IriLink({ iri }: { iri: string }): ReactNode {
  return (
    <Muted>
      {isWebIri(iri) ? (
        <a href={iri} target="_blank" rel="noreferrer">
          {iri}
        </a>
      ) : (
        iri
      )}
    </Muted>
  );
}
