import { Download, Maximize2, RotateCcw } from 'lucide-react';
import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { TermKey } from '../../../rdf/terms.ts';
import { worker } from '../../../worker/client.ts';
import { IconButton } from '../../kit/button.tsx';
import { Dialog } from '../../kit/dialog.tsx';
import { download } from '../../kit/download.ts';
import { Callout, Muted } from '../../kit/parts.tsx';
import { useAnswer } from '../../kit/use-answer.ts';
import { useDocumentVersion } from '../../state/document.ts';
import { selectResource } from '../../state/panels.ts';
import { Drawing } from './drawing.tsx';
import { layOut } from './layout.ts';
import styles from './neighbourhood.module.css';

const UNFOLD_BY = 10;
const PAINT = ['fill', 'stroke', 'stroke-width', 'font-family', 'font-weight', 'font-style'];

/** The drawing as a file that needs none of our styles, and has none of our controls. */
function standalone(svg: SVGSVGElement): Blob {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const originals = [svg, ...svg.querySelectorAll('*')];
  [copy, ...copy.querySelectorAll('*')].forEach((element, at) => {
    const style = getComputedStyle(originals[at]);
    if (element.matches('rect, text, path'))
      for (const name of PAINT) element.setAttribute(name, style.getPropertyValue(name));
    if (element.matches(`.${styles.go}, title`)) element.remove();
    for (const name of ['class', 'style', 'tabindex', 'role', 'aria-expanded']) element.removeAttribute(name);
  });
  const paper = document.createElementNS(svg.namespaceURI, 'rect');
  const fill = getComputedStyle(svg).backgroundColor;
  for (const [name, value] of Object.entries({ width: '100%', height: '100%', fill })) paper.setAttribute(name, value);
  copy.prepend(paper);
  return new Blob([new XMLSerializer().serializeToString(copy)], { type: 'image/svg+xml' });
}

export function Explorer({ centre }: { centre: TermKey }): ReactNode {
  const svg = useRef<SVGSVGElement>(null);
  const [expanded, setExpanded] = useState<readonly TermKey[]>([]);
  const [unfolded, setUnfolded] = useState<Readonly<Record<string, number>>>({});
  const [fillsWindow, setFillsWindow] = useState(false);
  const version = useDocumentVersion();
  const { value, error } = useAnswer(
    () => (version === undefined ? undefined : worker.navigator.neighbourhood(centre, expanded, unfolded)),
    [centre, expanded, unfolded, version],
  );
  const layout = useMemo(() => (value?.bundles.length ? layOut(value, fillsWindow) : undefined), [value, fillsWindow]);
  const frame = useRef<HTMLDivElement>(null);
  const isDrawn = layout !== undefined;
  // Its section is the panel's last, so a drawing that was just unfolded would be out of sight.
  useEffect(() => {
    const section = frame.current?.parentElement;
    if (isDrawn && section?.contains(document.activeElement)) section.scrollIntoView({ block: 'nearest' });
  }, [isDrawn]);
  if (error) return <Callout tone="danger">{error}</Callout>;
  if (!value) return null;
  if (!layout) return <Muted>It links to no other resource, and none links to it.</Muted>;

  const name = value.resources[0].text;
  const reset = (): void => {
    setExpanded([]);
    setUnfolded({});
  };
  const save = (): void => {
    if (svg.current) download(standalone(svg.current), `${name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 60)}.svg`);
  };
  const content = (
    <div ref={frame} className={fillsWindow ? styles.large : styles.small}>
      <div className={styles.bar}>
        <Muted>
          {value.isFull ? 'The drawing is full. Go to a resource to see more.' : 'Click a resource to see its links.'}
        </Muted>
        <IconButton icon={RotateCcw} label="Reset the drawing" onPress={reset} />
        <IconButton icon={Download} label="Download as SVG" onPress={save} />
        {!fillsWindow && <IconButton icon={Maximize2} label="Fill the window" onPress={() => setFillsWindow(true)} />}
      </div>
      <div className={styles.canvas}>
        <Drawing
          ref={svg}
          layout={layout}
          expanded={expanded}
          onToggle={(key) =>
            setExpanded(expanded.includes(key) ? expanded.filter((other) => other !== key) : [...expanded, key])
          }
          onUnfold={(id) => setUnfolded({ ...unfolded, [id]: (unfolded[id] ?? 0) + UNFOLD_BY })}
          onGo={selectResource}
        />
      </div>
    </div>
  );
  if (!fillsWindow) return content;
  return (
    <Dialog title={`Neighbourhood of “${name}”`} onClose={() => setFillsWindow(false)}>
      {content}
    </Dialog>
  );
}
