import { Braces } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { EmptyState } from '../kit/parts.tsx';
import { openExample } from '../open/open-document.ts';
import { useDocument } from '../state/document.ts';
import { reportError } from '../state/notices.ts';
import styles from './console.module.css';
import { runQuery, useRequest } from './console-state.ts';

const SAMPLES: Readonly<Record<string, string>> = {
  'Count by class':
    'SELECT ?class (COUNT(*) AS ?count)\nWHERE { ?resource a ?class }\nGROUP BY ?class\nORDER BY DESC(?count)',
  'Count by property':
    'SELECT ?property (COUNT(*) AS ?uses)\nWHERE { ?s ?property ?o }\nGROUP BY ?property\nORDER BY DESC(?uses)',
  'Find untyped resources':
    'SELECT DISTINCT ?resource\nWHERE {\n  ?resource ?p ?o\n  FILTER NOT EXISTS { ?resource a ?class }\n}\nLIMIT 100',
};

async function trySample(text: string): Promise<void> {
  const needsDocument = !useDocument.getState().status && useRequest.getState().connection === undefined;
  if (needsDocument && !(await openExample())) return;
  useRequest.setState({ text });
  await runQuery();
}

export function Samples(): ReactNode {
  return (
    <EmptyState
      icon={Braces}
      title="Query and update with SPARQL"
      text="The document’s prefixes work without being declared. An update is shown to you before it changes anything."
    >
      <div className={styles.samples}>
        {Object.entries(SAMPLES).map(([name, text]) => (
          <Button key={name} onPress={() => trySample(text).catch(reportError)}>
            {name}
          </Button>
        ))}
      </div>
    </EmptyState>
  );
}
