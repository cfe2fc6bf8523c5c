import { expect, test } from 'vitest';
import { leadingLabel } from './opaque-name.ts';

test.each([
  'http://www.yso.fi/onto/yso/p13',
  'http://www.wikidata.org/entity/Q5',
  'http://purl.obolibrary.org/obo/UBERON_0000948',
  'https://d-nb.info/gnd/4065-2',
  'https://sws.geonames.org/2950159/',
  'urn:uuid:0b7e6c1e-fa2d-4bca-9def-abcdefabcdef',
  '_:node',
])('the label comes before %s', (name) => {
  expect(leadingLabel(name, 'Whales')).toBe('Whales');
});

test.each([
  ['http://example.org/moby', 'Moby-Dick'],
  ['http://example.org/2024/whales', 'Cetaceans'],
  ['http://example.org/Caf%C3%A9_Z%C3%BCrich', 'A café'],
  ['http://www.cidoc-crm.org/cidoc-crm/E21_Person', 'Human'],
  ['http://www.cidoc-crm.org/cidoc-crm/P131_is_identified_by', 'is identified by'],
  ['http://example.org/1984', '1984'],
  ['http://example.org/c123', ' '],
])('%s needs no “%s” before it', (name, label) => {
  expect(leadingLabel(name, label)).toBeUndefined();
});
