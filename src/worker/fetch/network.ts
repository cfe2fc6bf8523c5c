import { type NetworkSettings, networkSchema, networkSettings } from '../../net/network-settings.ts';
import { Problem } from '../../task/problem.ts';

const FIELDS: Readonly<Record<string, string>> = {
  proxy: 'The proxy’s address must start with http:// or https:// and hold no user name or password.',
  contact: 'The contact must be at most 100 ASCII characters, with no round brackets or backslash.',
  timeLimitSeconds: 'The time limit must be from 1 to 3,600 seconds.',
  sizeLimitMegabytes: 'The size limit must be from 1 to 2,000 MB.',
};

export const network = (): Promise<NetworkSettings> => networkSettings.get();

export async function setNetwork(settings: NetworkSettings): Promise<void> {
  const parsed = networkSchema.safeParse(settings);
  if (!parsed.success) throw new Problem(FIELDS[String(parsed.error.issues[0].path[0])]);
  await networkSettings.set(parsed.data);
}
