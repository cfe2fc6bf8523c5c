import { BookOpen, ClipboardPaste, Database, FilePlus, FolderOpen, Link } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../kit/button.tsx';
import { Muted } from '../kit/parts.tsx';
import { RecentDocuments } from '../storage/recent-documents.tsx';
import { pickFile } from './file-input.tsx';
import { showOpenEndpoint, showOpenUrl, showPasteText } from './open-dialogs.tsx';
import { newDocument, openExample } from './open-document.ts';
import styles from './start-screen.module.css';
import { Tutorials } from './tutorials.tsx';

export function StartScreen(): ReactNode {
  return (
    <div className={styles.screen}>
      <div className={styles.column}>
        <div className={styles.intro}>
          <h2>Edit thesauri, ontologies and records</h2>
          <p>
            Get your own file back with only your edits in the diff. It all happens in this browser; nothing is
            uploaded.
          </p>
        </div>
        <div className={styles.drop}>
          <Button variant="primary" icon={FolderOpen} onPress={pickFile}>
            Choose a file
          </Button>
          <span>or drop one anywhere</span>
          <Muted>Turtle, TriG, N-Triples, N-Quads, RDF/XML, JSON-LD, RDF/JSON, HTML, CSV or Excel</Muted>
        </div>
        <div className={styles.ways}>
          <Button icon={FilePlus} onPress={newDocument}>
            New document
          </Button>
          <Button icon={ClipboardPaste} onPress={showPasteText}>
            Paste text
          </Button>
          <Button icon={Link} onPress={showOpenUrl}>
            URL
          </Button>
          <Button icon={Database} onPress={showOpenEndpoint}>
            Endpoint
          </Button>
          <Button icon={BookOpen} onPress={openExample}>
            Example
          </Button>
        </div>
        <div>
          <Muted>New here? Each short tutorial has a file to try it on.</Muted>
          <Tutorials />
        </div>
        <RecentDocuments />
      </div>
    </div>
  );
}
