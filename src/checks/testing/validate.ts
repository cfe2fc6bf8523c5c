import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pathToFileURL } from 'node:url';
import { loadDocument } from '../../document/load.ts';
import { openText } from '../../document/testing/open-text.ts';
import { Slicer } from '../../task/slicer.ts';
import { joinShapes } from '../shacl/outside-shapes.ts';
import { ShapeCheck } from '../shacl/shape-check.ts';

export const HEAD = `@prefix : <http://e/> . @prefix sh: <http://www.w3.org/ns/shacl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> . @prefix dct: <http://purl.org/dc/terms/> .
`;

export const turtle = (text) => openText(HEAD + text);

export async function openPath(path) {
  const input = { bytes: new Blob([readFileSync(path)]), name: basename(path), base: pathToFileURL(path).href };
  return (await loadDocument(input)).document;
}

/** Makes a check follow its document, and waits for its first results. */
export async function following(check, document) {
  document.follow({ changed: (event) => event.change && check.note(event.change) });
  await check.settle(new Slicer());
  return check;
}

export const validate = (data, shapes?) => following(new ShapeCheck(data, shapes && joinShapes([shapes])), data);
export const findingsOf = (check) => [...check.findings.values()].flat().filter(({ isExpected }) => !isExpected);
export const linesOf = (check) =>
  findingsOf(check)
    .map(({ rule, focus, predicate, value, other }) => [rule, focus, predicate, value, other].filter(Boolean).join(' '))
    .map((line) => line.replaceAll('http://e/', ':').replace(/http:\S*[#/](?=\w)/g, ''))
    .sort();
