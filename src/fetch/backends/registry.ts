import { z } from '../../task/schema.ts';
import type { Backend, BackendContext } from '../backend.ts';
import { webAddress } from '../connection.ts';

/**
 * The `backend` part of a preset. The preset editor builds its form from this, so keep each option a string, number,
 * boolean, enum or list of strings, with a title and a description. The build reads it too, in Node.
 */
export const backendSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('library') }).meta({ title: 'Offline library' }),
  z
    .strictObject({
      type: z.literal('sindice'),
      url: webAddress.default('http://api.sindice.com/v3/search').meta({ title: 'Address' }),
    })
    .meta({ title: 'Sindice v3' }),
]);
export type BackendOptions = z.infer<typeof backendSchema>;

export async function createBackend(options: BackendOptions, context: BackendContext): Promise<Backend> {
  switch (options.type) {
    case 'library':
      return context.library();
    default:
      throw new Error(`There is no backend of type ${options.type}.`);
  }
}
