import optimizeLocales from '@react-aria/optimize-locales-plugin';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { schemaOrgTermsPlugin } from './src/site/data/schema-org-terms.ts';
import { siteData } from './src/site/data/site-data.ts';
import { vocabularyNamesPlugin } from './src/site/data/vocabulary-names.ts';
import { lightTermsPlugin } from './src/site/light-terms-plugin.ts';
import { serviceWorkerPlugin } from './src/site/service-worker-plugin.ts';
import { strictPolicyPlugin } from './src/site/strict-policy-plugin.ts';

export default defineConfig({
  base: './',
  plugins: [
    react(),
    optimizeLocales.vite({ locales: ['en-US'] }),
    siteData(),
    schemaOrgTermsPlugin(),
    vocabularyNamesPlugin(),
    strictPolicyPlugin(),
    serviceWorkerPlugin(),
  ],
  // N3's stream dependencies expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [schemaOrgTermsPlugin(), vocabularyNamesPlugin(), lightTermsPlugin()] },
  // e2e/site-size.spec.ts holds the budget that matters.
  build: { target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 2000 },
});
