import { describe, expect, it } from 'vitest';
import { read, refusal } from '../testing/read-text.ts';

const page = (body) => `<!DOCTYPE html>\n<html><body>\n${body}\n</body></html>`;
const script = (json) => `<script type="application/ld+json">${json}</script>`;

describe('reading HTML', () => {
  it('gathers RDFa, microdata and JSON-LD, with their blank nodes apart', async () => {
    const { lines, source } = await read(
      page(`<p prefix="e: http://e/" typeof="e:A"><span property="e:p" lang="en_GB">a &amp; b</span></p>
        <p itemscope itemtype="http://schema.org/Book"><a itemprop="url" href="a b">c</a></p>
        ${script('{"@context": "https://schema.org", "name": "<b> &amp;"}')}`),
    );
    expect(lines).toEqual([
      '_:b1 <rdf:type> <http://e/A>',
      '_:b1 <http://e/p> "a & b"@en-gb',
      '_:b2 <rdf:type> <http://schema.org/Book>',
      '_:b2 <http://schema.org/url> <http://base/dir/a%20b>',
      '_:b3 <http://schema.org/name> "<b> &amp;"',
    ]);
    expect(source.prefixes).toEqual({ e: 'http://e/', schema: 'http://schema.org/' });
  });

  it('keeps the text of a property that is inside another, and an HTML literal as written', async () => {
    const { quads } = await read(
      page(
        '<p property="x:a">1 <i><b property="x:b">2</b></i> 3</p><p property="x:c" datatype="rdf:HTML">&lt; <br><i>4</i></p>',
      ),
    );
    expect(quads.map(({ object }) => object.value)).toEqual(['2', '1 2 3', '&lt; <br><i>4</i>']);
  });

  it('resolves all three against the page’s base element', async () => {
    const { quads } = await read(
      page(
        `<base href="http://b/"><p about="1" typeof="x:T"></p><p itemscope itemid="2" itemtype="x:T"></p>${script('{"@id": "3", "@type": "x:T"}')}`,
      ),
    );
    expect(quads.map(({ subject }) => subject.value)).toEqual(['http://b/1', 'http://b/2', 'http://b/3']);
  });

  it('passes over a broken script with a notice that says where it is', async () => {
    const { lines, notices } = await read(page(`${script('{"x:p": 1}')}\n${script('{"x:p":\n  oops}')}`));
    expect(lines).toHaveLength(1);
    expect(notices).toEqual([expect.stringContaining('Line 5, column 3: JSON needs a value')]);
  });

  it('gives a broken script’s error when the page has nothing else', async () => {
    expect(await refusal(page(script('{,}')))).toMatchObject({ line: 3, column: 37 });
  });
});
