import { defineConfig } from 'vite';

// One file with its dependencies inside, so that installing the package fetches nothing else.
export default defineConfig({
  publicDir: false,
  logLevel: 'warn',
  ssr: { noExternal: true },
  build: { ssr: 'src/cli/main.ts', outDir: 'build/cli', target: 'node20' },
});
