import type { Plugin } from 'vite';
import { PAGE_POLICY } from '../cli/content-security-policy.ts';

/** style-mod, which mounts CodeMirror's styles, uses a constructed sheet only where this holds: in a shadow root. */
const ONLY_IN_SHADOW_ROOT = '!root.head && root.adoptedStyleSheets';

/** Puts the Content-Security-Policy in the built page, and keeps our libraries from adding `<style>` elements. */
export function strictPolicyPlugin(): Plugin {
  return {
    name: 'quadrille:strict-policy',
    apply: 'build',
    transformIndexHtml: () => [
      { tag: 'meta', attrs: { 'http-equiv': 'Content-Security-Policy', content: PAGE_POLICY } },
      // React Aria adds a style element, which only tunes double taps, unless it finds this id.
      { tag: 'meta', attrs: { id: 'react-aria-pressable-style', name: 'react-aria', content: 'no inline style' } },
    ],
    transform: {
      filter: { id: /style-mod[\\/]src[\\/]style-mod\.js$/ },
      handler(code) {
        if (!code.includes(ONLY_IN_SHADOW_ROOT)) this.error('style-mod has changed: see how it mounts styles now.');
        return { code: code.replace(ONLY_IN_SHADOW_ROOT, 'root.adoptedStyleSheets'), map: null };
      },
    },
  };
}
