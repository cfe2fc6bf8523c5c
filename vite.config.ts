import optimizeLocales from '@react-aria/optimize-locales-plugin';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { schemaOrgTermsPlugin } from './src/cli/data/schema-org-terms.ts';
import { siteData } from './src/cli/data/site-data.ts';
import { lightTermsPlugin } from './src/cli/site/light-terms-plugin.ts';
import { serviceWorkerPlugin } from './src/cli/site/service-worker-plugin.ts';
import { strictPolicyPlugin } from './src/cli/site/strict-policy-plugin.ts';

export default defineConfig({
  base: './',
  plugins: [
    react(),
    optimizeLocales.vite({ locales: ['en-US'] }),
    siteData(),
    schemaOrgTermsPlugin(),
    strictPolicyPlugin(),
    serviceWorkerPlugin(),
  ],
  // N3's stream dependencies expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es', plugins: () => [schemaOrgTermsPlugin(), lightTermsPlugin()] },
  // e2e/site-size.spec.ts holds the budget that matters.
  build: { target: 'es2023', reportCompressedSize: false, chunkSizeWarningLimit: 2000 },
});
