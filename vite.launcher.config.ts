import { defineConfig } from 'vite';
import { schemaOrgTermsPlugin } from './src/site/data/schema-org-terms.ts';
import { vocabularyNamesPlugin } from './src/site/data/vocabulary-names.ts';

// The launcher and a chunk for each command, with their dependencies inside,
// so that installing the package fetches nothing else.
export default defineConfig({
  plugins: [schemaOrgTermsPlugin(), vocabularyNamesPlugin()],
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: { ssr: 'src/cli/main.ts', outDir: 'build/cli', target: 'node20' },
});
