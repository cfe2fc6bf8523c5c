import { Parser } from 'n3';
import { factory } from '../../rdf/terms.ts';
import { HEAD } from './validate.ts';

export const quadsOf = (text) => new Parser({ factory, blankNodePrefix: '' }).parse(HEAD + text);

export const edit = (document, added, removed = '') =>
  document.commit({ label: 'Edit', added: quadsOf(added), removed: quadsOf(removed) });

/** Removes each triple if it is there, and adds it if not. */
export function toggle(document, lines) {
  const quads = quadsOf(lines.join('\n'));
  const [removed, added] = [true, false].map((isThere) => quads.filter((quad) => document.graph.has(quad) === isThere));
  document.commit({ label: 'Edit', added, removed });
}
