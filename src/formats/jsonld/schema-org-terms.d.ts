/** Made at build time by src/site/data/schema-org-terms.ts. */
declare module 'virtual:schema-org-terms' {
  export const terms: Readonly<Record<'iri' | 'date' | 'plain', readonly string[]>>;
}
