/** Made at build time by src/cli/data/schema-org-terms.ts. */
declare module 'virtual:schema-org-terms' {
  export const terms: Readonly<Record<'iri' | 'date' | 'plain', readonly string[]>>;
}
