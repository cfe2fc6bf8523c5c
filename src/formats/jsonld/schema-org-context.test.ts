import { expect, it } from 'vitest';
import { SCHEMA } from '../../rdf/namespaces.ts';
import { schemaOrgContext } from './schema-org-context.ts';

it('types a property as schema.org does: by its range, unless that allows text', () => {
  const { sameAs, birthDate, keywords, Person } = schemaOrgContext()['@context'];
  expect([sameAs, birthDate, keywords, Person]).toEqual([
    { '@id': `${SCHEMA}sameAs`, '@type': '@id' },
    { '@id': `${SCHEMA}birthDate`, '@type': `${SCHEMA}Date` },
    { '@id': `${SCHEMA}keywords` },
    { '@id': `${SCHEMA}Person` },
  ]);
});
