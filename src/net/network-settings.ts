import { setting } from '../storage/setting.ts';
import { z } from '../text/schema.ts';
import { webAddress } from './connection.ts';
import { CONTACT } from './user-agent.ts';

export const networkSchema = z.object({
  useProxy: z.boolean().default(false),
  /** `{url}` stands for the encoded target. Without it, the target is appended. */
  proxy: z.union([z.literal(''), webAddress]).default(''),
  timeLimitSeconds: z.number().min(1).max(3600).default(30),
  sizeLimitMegabytes: z.number().min(1).max(2000).default(50),
  contact: z.string().trim().regex(CONTACT).default(''),
});
export type NetworkSettings = z.infer<typeof networkSchema>;

export const networkSettings = setting<NetworkSettings>('network', networkSchema, networkSchema.parse({}));

export function throughProxy(proxy: string, target: string): string {
  if (proxy.includes('{url}')) return proxy.replaceAll('{url}', encodeURIComponent(target));
  return proxy + (/[=?]$/.test(proxy) ? encodeURIComponent(target) : `${proxy.endsWith('/') ? '' : '/'}${target}`);
}
