// Turns docs/ into the site's manual: plain pages with no script, which the service worker caches like all the rest.
// `saving.md` becomes `saving/index.html`, because some hosts redirect an address that ends in `.html`, and a redirected
// response cannot be served offline. The contents beside each page are the lists in docs/README.md.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { Marked, type Token, type Tokens } from 'marked';
import { PAGE_POLICY } from '../../cli/content-security-policy.ts';
import type { Files } from '../data/starter-files.ts';

const CONTENTS = 'README.md';
const STYLES = ['src/ui/tokens.css', 'src/site/manual/manual.css'];

const folderOf = (page: string): string => (page === CONTENTS ? '' : page.replace(/\.md$/, '/'));
const escaped = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** As GitHub makes it, so that one link serves in both places. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, '')
    .replaceAll(' ', '-');

/** The way from a page to a file of docs/, as both stand in the site. */
function addressOf(target: string, page: string): string {
  const isPage = target.endsWith('.md');
  return (posix.relative(`/${folderOf(page)}`, `/${isPage ? folderOf(target) : target}`) || '.') + (isPage ? '/' : '');
}

/** `from` is the file that the links were written in, and `page` the one that they will stand on. */
function render(markdown: string, from: string, page: string): string {
  const relink = (token: Token): void => {
    if (token.type !== 'link' && token.type !== 'image') return;
    const [, path, anchor] = /^([^#]*)(.*)/.exec(token.href) as RegExpExecArray;
    if (path && !URL.canParse(path)) token.href = addressOf(posix.join(posix.dirname(from), path), page) + anchor;
  };
  return new Marked({
    walkTokens: relink,
    renderer: {
      heading({ tokens, text, depth }: Tokens.Heading): string {
        return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
      },
      // The docs hold no markup of their own: what looks like a tag is an IRI or a placeholder.
      html: ({ text }: Tokens.HTML | Tokens.Tag): string => escaped(text),
    },
  })
    .parse(markdown, { async: false })
    .replaceAll('<pre>', '<pre tabindex="0">');
}

/** The headings of the contents page and the first link of each item under them. */
function contentsFor(page: string, contents: string): string {
  const lines = [...contents.matchAll(/^## (.*)|^- \[.*?\]\(.*?\)/gm)];
  const markdown = lines.map(([item, heading]) => (heading ? `\n${heading}\n` : item)).join('\n');
  return render(markdown, CONTENTS, page).replace('<a href="./">', '<a href="./" aria-current="page">');
}

function pageOf(page: string, markdown: string, contents: string): string {
  const top = addressOf(CONTENTS, page);
  const title = /^# (.*)/.exec(markdown)?.[1] ?? page;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="referrer" content="no-referrer">
<meta http-equiv="Content-Security-Policy" content="${PAGE_POLICY}">
<title>${escaped(title)} · Quadrille</title>
<link rel="icon" href="${top}../icon.svg" type="image/svg+xml">
<link rel="stylesheet" href="${top}manual.css">
</head>
<body>
<main>
${render(markdown, page, page)}</main>
<nav aria-label="Contents">
<a class="top" href="${top}"><img src="${top}../icon.svg" alt="" width="22" height="22">Quadrille manual</a>
${contentsFor(page, contents)}</nav>
</body>
</html>
`;
}

/** The files of the site's `manual/` folder. */
export function manualFiles(root: string): Files {
  const read = (path: string): Buffer => readFileSync(join(root, path));
  const contents = read(`docs/${CONTENTS}`).toString();
  const files: Files = new Map([['manual.css', STYLES.map(read).join('\n')]]);
  for (const found of (readdirSync(join(root, 'docs'), { recursive: true }) as string[]).sort()) {
    const name = found.replaceAll(sep, '/');
    if (name.endsWith('.png')) files.set(name, read(`docs/${name}`));
    if (name.endsWith('.md'))
      files.set(`${folderOf(name)}index.html`, pageOf(name, read(`docs/${name}`).toString(), contents));
  }
  return files;
}
