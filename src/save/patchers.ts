import type { Format } from '../formats/format.ts';
import type { PatchJob } from './job.ts';
import type { Patch } from './splice.ts';

export type Patcher = (job: PatchJob) => Promise<Patch>;

const turtle = async (): Promise<Patcher> => (await import('./turtle/patch-turtle.ts')).patchTurtle;
const lines = async (): Promise<Patcher> => (await import('./line-formats/patch-lines.ts')).patchLines;

/** The formats that are saved by patch. Reading back, threads, encodings and the diff are the same for all. */
export const PATCHERS: Partial<Record<Format, () => Promise<Patcher>>> = {
  turtle,
  trig: turtle,
  ntriples: lines,
  nquads: lines,
  rdfxml: async () => (await import('./rdfxml/patch-rdfxml.ts')).patchRdfXml,
  jsonld: async () => (await import('./jsonld/patch-jsonld.ts')).patchJsonLd,
  rdfjson: async () => (await import('./rdfjson/patch-rdfjson.ts')).patchRdfJson,
};
