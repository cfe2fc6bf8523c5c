import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { siteData } from './src/cli/data/site-data.ts';

export default defineConfig({
  base: './',
  plugins: [react(), siteData()],
  // N3's stream dependencies expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: { target: 'es2023', reportCompressedSize: false },
});
