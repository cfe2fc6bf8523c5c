import { GitBranch, ListTree, Sheet } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { manualAddress } from '../kit/manual-link.tsx';
import { openSiteFile } from './open-document.ts';
import styles from './start-screen.module.css';

export const TUTORIALS = [
  { title: 'Keep a thesaurus', page: 'tutorial-thesaurus', example: 'sea-life.ttl', icon: ListTree },
  { title: 'Edit an ontology in git', page: 'tutorial-ontology', example: 'instruments.owl', icon: GitBranch },
  { title: 'Link a spreadsheet', page: 'tutorial-spreadsheet', example: 'paintings.csv', icon: Sheet },
] as const;

export function Tutorials(): ReactNode {
  return (
    <ul aria-label="Tutorials" className={styles.tutorials}>
      {TUTORIALS.map(({ title, page, example, icon }) => (
        <li key={page}>
          <a href={manualAddress(page)} target="_blank" rel="noopener">
            {title}
          </a>
          <Button icon={icon} title="Open the tutorial’s example" onPress={() => openSiteFile(`examples/${example}`)}>
            {example}
          </Button>
        </li>
      ))}
    </ul>
  );
}
