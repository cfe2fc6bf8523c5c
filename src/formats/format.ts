export type Format = 'turtle' | 'trig' | 'ntriples' | 'nquads' | 'rdfxml' | 'jsonld' | 'rdfjson' | 'html';

export type WrittenFormat = Exclude<Format, 'html'>;

export interface FormatInfo {
  readonly label: string;
  readonly mediaType: string;
  /** The first is the one that we write. */
  readonly extensions: readonly string[];
  readonly holdsGraphs: boolean;
}

export const FORMATS: Readonly<Record<Format, FormatInfo>> = {
  turtle: { label: 'Turtle', mediaType: 'text/turtle', extensions: ['ttl', 'turtle', 'n3'], holdsGraphs: false },
  trig: { label: 'TriG', mediaType: 'application/trig', extensions: ['trig'], holdsGraphs: true },
  ntriples: { label: 'N-Triples', mediaType: 'application/n-triples', extensions: ['nt'], holdsGraphs: false },
  nquads: { label: 'N-Quads', mediaType: 'application/n-quads', extensions: ['nq'], holdsGraphs: true },
  rdfxml: {
    label: 'RDF/XML',
    mediaType: 'application/rdf+xml',
    extensions: ['rdf', 'owl', 'xml', 'xmp'],
    holdsGraphs: false,
  },
  jsonld: {
    label: 'JSON-LD',
    mediaType: 'application/ld+json',
    extensions: ['jsonld', 'json', 'jsonl', 'ndjson', 'ndjsonld'],
    holdsGraphs: true,
  },
  rdfjson: { label: 'RDF/JSON', mediaType: 'application/rdf+json', extensions: ['rj'], holdsGraphs: false },
  html: { label: 'HTML', mediaType: 'text/html', extensions: ['html', 'htm', 'xhtml'], holdsGraphs: false },
};

export const isLineFormat = (format: Format | undefined): boolean => format === 'ntriples' || format === 'nquads';

export const isTurtleFamily = (format: Format): boolean =>
  isLineFormat(format) || format === 'turtle' || format === 'trig';

function findFormat(test: (info: FormatInfo) => boolean): Format | undefined {
  return (Object.keys(FORMATS) as Format[]).find((format) => test(FORMATS[format]));
}

/** The format that a file name claims, in any letter case and with or without `.gz`. */
export function formatOfName(name: string = ''): Format | undefined {
  const extension = /\.(\w+)(?:\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  return findFormat(({ extensions }) => extensions.includes(extension));
}

export function formatOfContentType(contentType: string = ''): Format | undefined {
  const type = contentType.split(';')[0].trim().toLowerCase();
  return findFormat(({ mediaType }) => mediaType === type);
}
