import { startPublicServices } from '../src/fetch/backends/testing/public-services.ts';
import { button, documentStatus, expectAccessible, exportAs } from './support/app.ts';
import { fetchGraphs, hits, openSettings, preview } from './support/fetch.ts';
import { test as base, expect } from './support/test.ts';

/** A new document in the app, whose shipped presets have the addresses of stand-ins for the public services. */
const test = base.extend({
  async services({ page }, use) {
    const services = await startPublicServices();
    await page.context().route(/presets\/(wikidata|dbpedia|geonames|gnd|ror)-\w+\.json/, async (route) => {
      await route.fulfill({ json: services.pointHere(await (await route.fetch()).json()) });
    });
    await page.goto('./');
    await button(page, 'New document').click();
    await use(services);
    await services.close();
  },
});

async function expectToMerge(page, preset, keywords, fact) {
  await fetchGraphs(page, keywords, preset);
  await expect(hits(page)).toHaveText([new RegExp(keywords, 'i')]);
  await hits(page).click();
  await expect(preview(page)).toContainText(fact);
  await button(preview(page), 'Merge').click();
  await expect(preview(page)).toBeHidden();
}

test('each shipped preset finds a record and merges its facts', async ({ page, services }) => {
  for (const step of [
    ['People (Wikidata)', 'melville', 'New York City'],
    ['Places (Wikidata)', 'amsterdam', '52.37'],
    ['Artworks (Wikidata)', 'night watch', 'Rembrandt'],
    ['Books (Wikidata)', 'moby', '1851'],
    ['Organisations (Wikidata)', 'rijksmuseum', 'foundingDate'],
    ['People (DBpedia)', 'melville', '1819-08-01'],
    ['Places (DBpedia)', 'new york', 'United States'],
    ['People (GND)', 'melville', 'New York, NY'],
    ['All records (GND)', 'new york', 'schema:Place'],
  ]) {
    await expectToMerge(page, ...step);
  }
  await expect(documentStatus(page)).toContainText('57 triples');
  // A preflight is something that the real services may not answer.
  expect(services.seen.filter(({ method }) => method === 'OPTIONS')).toEqual([]);
});

test('a Wikidata date that is known by its year or month is merged as no more than that', async ({
  page,
  services: _,
}) => {
  await expectToMerge(page, 'People (Wikidata)', 'van eyck', '1390');
  expect((await exportAs(page, 'N-Triples')).text).toMatch(/"1390"\^\^<\S+#gYear>.*"1441-07"\^\^<\S+#gYearMonth>/s);
});

test('GeoNames asks for a username, and then uses it', async ({ page, services }) => {
  await fetchGraphs(page, 'amsterdam', 'Places (GeoNames)');
  await expect(page.getByRole('alert')).toContainText('GeoNames needs your own username');
  expect(services.seen).toEqual([]);

  const settings = await openSettings(page, 'Connections');
  await button(settings, 'Other service').click();
  const form = page.getByRole('dialog', { name: 'Other service' });
  await form.getByLabel('Service address').fill(`${services.url}/geonames/`);
  await form.getByLabel('Sign in with').selectOption('parameter');
  await form.getByLabel('Parameter', { exact: true }).fill('username');
  await form.getByLabel('Value').fill('tester');
  await expectAccessible(page);
  await button(form, 'Add connection').click();
  await button(settings, 'Close').click();
  await expectToMerge(page, 'Places (GeoNames)', 'amsterdam', 'Netherlands');
});

test('a connection is kept across a reload, and can be edited and removed', async ({ page }) => {
  await page.goto('./');
  const settings = await openSettings(page, 'Connections');
  const form = page.getByRole('dialog', { name: 'GeoNames account' });
  await button(settings, 'GeoNames account').click();
  await form.getByLabel('Username').fill('tester');
  await button(form, 'Add connection').click();
  await expect(form).toBeHidden();

  await page.reload();
  await openSettings(page, 'Connections');
  await expect(settings.getByRole('listitem')).toHaveText([/GeoNames.*secure\.geonames\.org.*Signs in/]);
  await expectAccessible(page);
  await button(settings, 'Edit GeoNames').click();
  await expect(form.getByLabel('Username')).toHaveValue('tester');
  await button(form, 'Cancel').click();
  await button(settings, 'Remove GeoNames').click();
  await button(page, 'Remove').click();
  await expect(settings).toContainText('No connections yet');
});

test('a service’s own faults each get their message, and leave the document alone', async ({ page, services }) => {
  const error = JSON.stringify({ error: { code: 'maxlag', info: 'Waiting for a database' } });
  services.override(/srsearch=lagged/, [200, 'application/json', error]);
  await fetchGraphs(page, 'lagged', 'People (Wikidata)');
  await expect(page.getByRole('alert')).toContainText(/Waiting for a database.*Try again in a moment/);

  services.override(/EntityData/, [200, 'text/turtle', '<http://www.wikidata.org/entity/Q4985> <x:p> "cut o']);
  await fetchGraphs(page, 'melville');
  await hits(page).click();
  await expect(page.getByRole('alert')).toContainText('cut off or damaged');
  await expect(documentStatus(page)).toContainText('0 triples');
});

test('checks a preset, names the step that fails, and fetches with it once it works', async ({ page, services }) => {
  const listed = page.getByLabel('Preset', { exact: true }).locator('optgroup[label=Organisations] option');
  await expect(listed).toHaveText([/ROR/, /Wikidata/]);
  services.override(/query=moved/, [200, 'application/json', '{"results": []}']);
  await fetchGraphs(page, 'moved', 'Organisations (ROR)');
  await button(page, 'Open Presets').click();
  const settings = page.getByRole('dialog', { name: 'Settings' });
  await expect(settings.getByRole('heading', { name: 'Organisations (ROR)' })).toBeVisible();
  const choose = async (label) => {
    await settings.getByLabel('Edit', { exact: true }).selectOption({ label });
    await expect(settings.getByRole('heading', { name: label })).toBeVisible();
  };
  await choose('Organisations (Wikidata)');
  await settings.getByLabel('Show in the fetch row').uncheck();
  await choose('Organisations (ROR)');

  const steps = settings.getByRole('list', { name: 'Check steps' }).getByRole('listitem');
  // Each outcome differs from the one before, so that an earlier report cannot pass for it.
  async function expectToFail(step, cause) {
    await button(settings, 'Check this preset').click();
    await expect(settings.getByRole('status', { name: 'Check result' })).toHaveText(`The step that fails is ${step}.`);
    await expect(steps.filter({ has: page.getByRole('img', { name: 'Failed' }) })).toContainText([cause]);
  }
  const withoutCors = (response) => response.writeHead(200, { 'Content-Type': 'application/json' }).end('{}');
  services.override(/query=closed/, withoutCors);
  const words = settings.getByLabel('Words to try');
  await words.fill('closed');
  await expectToFail('CORS', 'sends no CORS header');
  await expect(steps.first()).toContainText('The host answers.');
  await expectAccessible(page);
  await words.fill('moved');
  await expectToFail('Search', 'has nothing at “items”');
  await words.fill('');

  const data = settings.getByLabel('Data address');
  services.override(/^\/closed/, withoutCors);
  await data.fill(`${services.url}/closed/{id}`);
  await expectToFail('Facts', 'sends no CORS header');
  services.override(/^\/nameless/, [200, 'application/json', '{"established": 1800}']);
  await data.fill(`${services.url}/nameless/{id}`);
  await expectToFail('Mapping', 'no name for this record');
  services.override(/^\/silent/, (response) => response.destroy());
  await settings.getByLabel('Search address').fill(`${services.url}/silent?q={words}`);
  await expectToFail('Reach', 'cannot be reached');

  await button(settings, 'Revert').click();
  await button(settings, 'Check this preset').click();
  await expect(settings.getByRole('status', { name: 'Check result' })).toHaveText('It works.');
  await button(settings, 'Close').click();
  await expect(listed).toHaveText([/ROR/]);
  await expectToMerge(page, 'Organisations (ROR)', 'rijksmuseum', 'Amsterdam');
  expect(services.seen.filter(({ method }) => method === 'OPTIONS')).toEqual([]);
});
