import { defineConfig } from 'vitest/config';
import { schemaOrgTermsPlugin } from './src/site/data/schema-org-terms.ts';
import { vocabularyNamesPlugin } from './src/site/data/vocabulary-names.ts';

export default defineConfig({
  plugins: [schemaOrgTermsPlugin(), vocabularyNamesPlugin()],
  test: { include: ['src/**/*.test.ts'], maxWorkers: 2, testTimeout: 60_000, hookTimeout: 60_000 },
});
