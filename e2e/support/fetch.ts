import { button } from './app.ts';

export const hits = (page) => page.getByRole('listbox', { name: 'Choose graph' }).getByRole('option');
export const preview = (page) => page.getByRole('dialog', { name: 'Preview' });
export const previewLines = (page) => preview(page).getByRole('listitem');

/** Fills in the fetch row and presses its button, without waiting for the outcome. */
export async function fetchGraphs(page, keywords, preset) {
  await page.getByLabel('Keywords').fill(keywords);
  if (preset) await page.getByLabel('Preset', { exact: true }).selectOption({ label: preset });
  await button(page, 'Fetch graphs').click();
}

export async function openSettings(page, section) {
  await button(page, 'Settings').click();
  const dialog = page.getByRole('dialog', { name: 'Settings' });
  await dialog.getByRole('tab', { name: section }).click();
  return dialog;
}

/** Adds to the site's presets, or to those `shipped`, as a host would. Call it before the page loads. */
export async function hostPresets(page, presets, shipped?) {
  await page.context().route('**/presets/index.json', async (route) => {
    const index = await (await route.fetch()).json();
    await route.fulfill({ json: { ...index, presets: [...(shipped ?? index.presets), ...Object.keys(presets)] } });
  });
  for (const [name, preset] of Object.entries(presets)) {
    const body = typeof preset === 'string' ? preset : JSON.stringify(preset);
    await page.context().route(`**/presets/${name}`, (route) => route.fulfill({ body }));
  }
}

export const BOOKS = {
  name: 'books.ttl',
  text: `@prefix ex: <http://example.org/> .
@prefix foaf: <http://xmlns.com/foaf/0.1/> .

ex:melville a foaf:Person ;
  foaf:name "H. Melville" .
`,
};
