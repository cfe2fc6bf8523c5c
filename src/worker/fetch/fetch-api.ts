import { launcher, type Relay } from '../../net/relay.ts';
import { lazyCalls } from '../lazy-calls.ts';
import { queryRunners } from '../queries/tracked-query.ts';

queryRunners.set('fetch', async (request, options) => (await import('./fetching.ts')).runAgain(request, options));

export const fetchApi = {
  setRelay(relay: Relay | undefined): void {
    launcher.relay = relay;
  },
  ...lazyCalls(() => import('./network.ts'), ['network', 'setNetwork']),
  ...lazyCalls(() => import('./presets.ts'), ['presets', 'savePreset', 'importPresets', 'exportPreset']),
  ...lazyCalls(() => import('../../fetch/presets/preset-catalog.ts'), ['removePreset']),
  ...lazyCalls(() => import('../../fetch/presets/backend-forms.ts'), ['backendForms']),
  ...lazyCalls(
    () => import('./fetching.ts'),
    ['search', 'offerHit', 'offerAddress', 'offerFromLibrary', 'tryHit', 'warmLibrary'],
  ),
  ...lazyCalls(() => import('./literal-to-uri.ts'), ['textValues', 'lookUp', 'linkTexts']),
};
