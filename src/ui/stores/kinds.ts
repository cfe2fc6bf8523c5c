import type { Connection } from '../../net/connection.ts';

interface Kind {
  readonly label: string;
  /** The label, the placeholder and the hint of its address field. */
  readonly address: string;
  readonly example: string;
  readonly hint?: string;
}

export const KINDS: Readonly<Record<Connection['kind'], Kind>> = {
  sparql: { label: 'SPARQL store', address: 'Query address', example: 'http://localhost:3030/books/query' },
  opensearch: {
    label: 'OpenSearch cluster',
    address: 'Cluster address',
    example: 'http://localhost:9200',
    hint: 'Elasticsearch works too. CORS must be on in the cluster’s settings.',
  },
  other: {
    label: 'Other service',
    address: 'Service address',
    example: 'https://example.org/reconcile/',
    hint: 'Presets whose address starts with this one sign in as given here.',
  },
};

export const GEONAMES: Connection = {
  id: '',
  name: 'GeoNames',
  kind: 'other',
  url: 'https://secure.geonames.org/',
  credentials: { type: 'parameter', name: 'username', value: '' },
};

export const isGeoNames = ({ url }: Pick<Connection, 'url'>): boolean => url === GEONAMES.url;
