import { extname, join } from 'node:path';
import type { Plugin } from 'vite';
import { manualFiles } from '../manual/manual-files.ts';
import { cachedStarterFiles } from './cached-files.ts';
import { presetFiles } from './preset-files.ts';
import type { Files } from './starter-files.ts';

const TYPES: Readonly<Record<string, string>> = {
  '.css': 'text/css',
  '.gz': 'application/gzip',
  '.html': 'text/html',
  '.json': 'application/json',
  '.png': 'image/png',
};

/** Adds `presets/`, `data/` and `manual/` to the site: served in development, and emitted by the build. */
export function siteData(): Plugin {
  let root = '';
  const folders: Readonly<Record<string, () => Files>> = {
    presets: () => presetFiles(join(root, 'presets')),
    data: () => cachedStarterFiles(root),
    manual: () => manualFiles(root),
  };
  return {
    name: 'quadrille:site-data',
    configResolved(config) {
      root = config.root;
    },
    configureServer(server) {
      for (const [folder, files] of Object.entries(folders)) {
        server.middlewares.use(`/${folder}`, (request, response, next) => {
          const name = (request.url ?? '').split('?', 1)[0].replace(/\/$/, '/index.html').slice(1);
          const content = files().get(name);
          if (content === undefined) return next();
          response.setHeader('Content-Type', TYPES[extname(name)]);
          response.end(content);
        });
      }
    },
    generateBundle() {
      for (const [folder, files] of Object.entries(folders)) {
        for (const [name, source] of files()) this.emitFile({ type: 'asset', fileName: `${folder}/${name}`, source });
      }
    },
  };
}
