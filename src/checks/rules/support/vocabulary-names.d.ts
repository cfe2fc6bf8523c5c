/** Made at build time by src/site/data/vocabulary-names.ts. */
declare module 'virtual:vocabulary-names' {
  /** By namespace. */
  export const names: Readonly<Record<string, readonly string[]>>;
}
