import { isWebIri } from '../rdf/iri.ts';
import { z } from '../text/schema.ts';

function isPlainWebAddress(text: string): boolean {
  if (!isWebIri(text) || !URL.canParse(text)) return false;
  const { username, password } = new URL(text);
  return username === '' && password === '';
}

/** Refuses `user:password@host`, so that an address is always safe to show, log and export. */
export const webAddress = z
  .string()
  .trim()
  .refine(isPlainWebAddress, 'Give an address that starts with http:// or https:// and holds no user name or password');

const token = z.string().regex(/^[\x21-\x7E]+$/, 'A token or key consists of ASCII characters, with no spaces');

const credentialsSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('basic'), user: z.string().min(1), password: z.string() }),
  z.object({ type: z.literal('bearer'), token }),
  z.object({ type: z.literal('apikey'), key: token }),
  // Sent in the query string, as GeoNames wants its `username`.
  z.object({ type: z.literal('parameter'), name: z.string().min(1), value: z.string().min(1) }),
]);
export type Credentials = z.infer<typeof credentialsSchema>;

export const connectionSchema = z.object({
  id: z.string().min(1),
  name: z.string().trim().min(1),
  kind: z.enum(['sparql', 'opensearch', 'other']),
  /** Credentials go to this address's scheme, host and port, and nowhere else. */
  url: webAddress,
  updateUrl: webAddress.optional(),
  graphStoreUrl: webAddress.optional(),
  credentials: credentialsSchema.optional(),
});

/** A named endpoint, cluster or service account. */
export type Connection = z.infer<typeof connectionSchema> & {
  /** Keeps the browser's cache from answering, for a timing run. It is never stored. */
  readonly uncached?: boolean;
};

/** An address that the user has not saved, and so has no credentials. */
export function bareConnection(url: string, kind: Connection['kind'] = 'other'): Connection {
  return { id: '', name: URL.canParse(url) ? new URL(url).host : url, kind, url };
}

export function credentialsFor(address: URL, connection: Connection | undefined): Credentials | undefined {
  return connection && new URL(connection.url).origin === address.origin ? connection.credentials : undefined;
}

/** Puts the credentials into a request's headers or address. */
export function sign(address: URL, headers: Headers, credentials: Credentials): void {
  switch (credentials.type) {
    case 'basic': {
      const bytes = new TextEncoder().encode(`${credentials.user}:${credentials.password}`);
      headers.set('Authorization', `Basic ${btoa(String.fromCharCode(...bytes))}`);
      break;
    }
    case 'bearer':
      headers.set('Authorization', `Bearer ${credentials.token}`);
      break;
    case 'apikey':
      headers.set('Authorization', `ApiKey ${credentials.key}`);
      break;
    case 'parameter':
      address.searchParams.set(credentials.name, credentials.value);
  }
}

/** Some servers quote the request in their errors, which reach the screen and the query log. */
export function redact(text: string, credentials: Credentials | undefined): string {
  if (!credentials) return text;
  const headers = new Headers();
  sign(new URL('http://localhost/'), headers, credentials);
  const secrets = [
    headers.get('Authorization')?.split(' ')[1],
    credentials.type === 'basic' && credentials.password,
    credentials.type === 'parameter' && credentials.value,
    credentials.type === 'parameter' && encodeURIComponent(credentials.value),
    credentials.type === 'parameter' && String(new URLSearchParams({ '': credentials.value })).slice(1),
  ];
  return secrets.reduce<string>((rest, secret) => (secret ? rest.replaceAll(secret, '…') : rest), text);
}
