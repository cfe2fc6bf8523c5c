import { existsSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { manualFiles } from './manual-files.ts';

const files = manualFiles('.');
const pages = [...files].filter(([name]) => name.endsWith('.html'));
const SITE = 'https://site.invalid/';

const linksOf = (name, html) =>
  [...html.matchAll(/ (?:href|src)="([^"]*)"/g)]
    .map(([, address]) => new URL(address, `${SITE}manual/${name}`))
    .filter(({ href }) => href.startsWith(SITE) && href !== `${SITE}icon.svg`);

const fileAt = ({ pathname }) => pathname.replace('/manual/', '').replace(/(^|\/)$/, '$1index.html');
const leadsSomewhere = (link) =>
  files.has(fileAt(link)) && (!link.hash || files.get(fileAt(link)).includes(` id="${link.hash.slice(1)}"`));

describe('the manual', () => {
  it('has no link to a page, heading or picture that is not there', () => {
    const broken = pages.flatMap(([name, html]) =>
      linksOf(name, html)
        .filter((link) => !leadsSomewhere(link))
        .map((link) => `${name}: ${link.pathname}${link.hash}`),
    );
    expect(broken).toEqual([]);
  });

  it('has no page or picture that nothing leads to', () => {
    const reached = new Set(
      pages.flatMap(([name, html]) =>
        linksOf(name, html)
          .map(fileAt)
          .filter((target) => target !== name),
      ),
    );
    expect([...files.keys()].filter((name) => !reached.has(name))).toEqual([]);
  });

  it('marks the page that is shown in the contents', () => {
    expect(files.get('glossary/index.html').match(/aria-current="page">.*?</g)).toEqual([
      'aria-current="page">Glossary<',
    ]);
  });

  it.each(['README.md', 'CONTRIBUTING.md'])('is linked rightly from %s', (name) => {
    const targets = [...readFileSync(name, 'utf8').matchAll(/\]\((?!https:|#)([^)#]+)(#[^)]*)?\)/g)];
    expect(targets.length).toBeGreaterThan(3);
    const isThere = ([, path, anchor]) =>
      existsSync(path) &&
      (!anchor ||
        !path.startsWith('docs/') ||
        leadsSomewhere(new URL(path.replace(/^docs\/(.*)\.md$/, 'manual/$1/') + anchor, SITE)));
    expect(targets.filter((target) => !isThere(target)).map(([link]) => link)).toEqual([]);
  });
});
