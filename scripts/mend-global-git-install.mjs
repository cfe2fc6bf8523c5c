// `npm install --global git+…` clones to a temporary folder and runs `npm install` there with --global still set. That
// replaces the package's final folder with a link to the clone, so npm unpacks into the clone and then deletes it all.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';
import { root } from './run.mjs';

const here = realpathSync(root);
const prefix = process.env.npm_config_global_prefix;
// `prepare` runs twice. The inner install, which this variable marks, still needs its link.
const isAboutToPack = basename(here).startsWith('git-clone') && !process.env._PACOTE_NO_PREPARE_;

if (prefix && isAboutToPack) {
  const target = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', 'quadrille');
  if (existsSync(target) && realpathSync(target) === here) {
    unlinkSync(target);
    mkdirSync(target);
  }
}
