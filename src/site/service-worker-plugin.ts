import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { build, type Plugin } from 'vite';

/** Builds sw.js last of all, with the list of the site's files and a hash of them in it. */
export function serviceWorkerPlugin(): Plugin {
  return {
    name: 'quadrille:service-worker',
    apply: 'build',
    writeBundle: {
      order: 'post',
      sequential: true,
      async handler() {
        const { root, build: options } = this.environment.config;
        const outDir = resolve(root, options.outDir);
        const files = (readdirSync(outDir, { recursive: true }) as string[])
          .filter((file) => file !== 'sw.js' && statSync(join(outDir, file)).isFile())
          .map((file) => file.replaceAll(sep, '/'))
          .sort();
        const hash = createHash('sha256');
        for (const file of files) hash.update(file).update(readFileSync(join(outDir, file)));
        await build({
          root,
          configFile: false,
          publicDir: false,
          logLevel: 'warn',
          define: { SITE: JSON.stringify({ version: hash.digest('hex').slice(0, 16), files }) },
          build: {
            outDir,
            emptyOutDir: false,
            rolldownOptions: {
              input: 'src/ui/install/service-worker.ts',
              output: { format: 'iife', entryFileNames: 'sw.js' },
            },
          },
        });
      },
    },
  };
}
