import fc from 'fast-check';
import { RDF, XSD } from '../../rdf/namespaces.ts';

const TEXTS = [
  '',
  'plain',
  'a &amp; b',
  '&#233;é',
  '<![CDATA[<b>]]> c',
  'a<!-- in text -->b',
  'two\nlines',
  ']]',
  '&e;',
];
const REFERENCES = ['http://e/a', 'http://e/b', '&e;c', '#d', 'other', ''];

/** A file is a list of numbers, which make its choices one after another. */
function fileOf(numbers) {
  let [turn, ids] = [0, 0];
  const pick = (choices) => choices[numbers[turn++ % numbers.length] % choices.length];
  const some = (most, make) => Array.from({ length: pick([...Array(most + 1).keys()]) }, make);
  const [step, quote, rdf] = [pick(['  ', '\t', '    ', '']), pick(['"', '"', "'"]), pick(['rdf', 'rdf', 'r'])];
  const attribute = (name, value) => `${pick([' ', ' ', ' ', '\n   '])}${name}=${quote}${value}${quote}`;
  const syntax = (name, value) => attribute(`${rdf}:${name}`, value);
  const maybe = (make) => pick([make, () => '', () => '', () => ''])();
  const margin = (depth) => (step ? `\n${step.repeat(depth)}` : '');
  const element = (name, attributes, children, depth) => {
    const gap = () => pick(['', '', '', '', '', ' <!-- note -->', `${margin(depth + 1)}<!-- own ${turn} -->`, ' ']);
    const content = children.map((child) => gap() + margin(depth + 1) + child).join('');
    return `<${name}${attributes}${content ? `>${content}${margin(depth)}</${name}>` : pick(['/>', ' />', `></${name}>`])}`;
  };
  const properties = (depth) => some(depth > 4 ? 1 : 4, () => property(depth + 1));

  function node(depth) {
    const about = () => syntax('about', pick(REFERENCES));
    const identity = pick([
      about,
      about,
      () => syntax('ID', `id${ids++}`),
      () => syntax('nodeID', pick(['x', 'y'])),
      () => '',
    ])();
    const more = maybe(() => attribute('e:note', 'an &amp; attribute')) + maybe(() => attribute('xml:lang', 'de'));
    return element(pick([`${rdf}:Description`, 'e:Thing', 'Other']), identity + more, properties(depth), depth);
  }

  function property(depth) {
    const name = pick(['e:p', 'e:q', 'own', `${rdf}:li`, `${rdf}:type`]);
    const id = pick([0, 0, 0, 0, 0, 0, 0, 1]) ? syntax('ID', `id${ids++}`) : '';
    const text = (attributes) => `<${name}${id}${attributes}>${pick(TEXTS)}</${name}>`;
    const leaves = [
      () => text(''),
      () => text(attribute('xml:lang', pick(['en', 'pt-BR']))),
      () => text(syntax('datatype', `${XSD}${pick(['string', 'token'])}`)),
      () => `<${name}${id}${syntax('resource', pick(REFERENCES))}${maybe(() => attribute('e:q', 'x'))}/>`,
      () => `<${name}${id}${syntax('nodeID', pick(['x', 'y']))}/>`,
      () => `<${name}${attribute('e:p', 'only')}/>`,
      () => `<${name}${syntax('parseType', 'Literal')}>Some <e:b>bold</e:b> text</${name}>`,
      () => `<l:p xmlns:l="http://e/local#">local</l:p>`,
    ];
    const branches = [
      () => element(name, id, [node(depth + 1)], depth),
      () => element(name, id + syntax('parseType', 'Resource'), properties(depth), depth),
      () =>
        element(
          name,
          syntax('parseType', 'Collection'),
          some(3, () => node(depth + 1)),
          depth,
        ),
    ];
    return pick(depth > 5 ? leaves : [...leaves, ...branches])();
  }

  const declarations = ` xmlns:${rdf}="${RDF}" xmlns="http://e/v#"${attribute('xmlns:e', 'http://e/')}`;
  const inherited = maybe(() => attribute('xml:base', 'http://e/doc')) + maybe(() => attribute('xml:lang', 'en'));
  const root = pick([0, 0, 0, 0, 0, 0, 0, 1])
    ? element('e:Lone', declarations + syntax('about', '#d') + inherited, properties(0), 0)
    : element(
        `${rdf}:RDF`,
        declarations + inherited,
        some(5, () => node(1)),
        0,
      );
  const text = `<?xml version="1.0"?>\n<!-- own licence -->\n<!DOCTYPE x [ <!ENTITY e "http://e/"> ]>\n${root}\n`;
  return { name: 'random.rdf', text: text.replaceAll('\n', pick(['\n', '\n', '\r\n'])) };
}

export const randomRdfXml = fc.array(fc.noBias(fc.nat(9999)), { minLength: 199, maxLength: 199 }).map(fileOf);
