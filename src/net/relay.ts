/** The launcher's own route for reading addresses that send no CORS headers. */
export interface Relay {
  readonly url: string;
  readonly token: string;
}

export const launcher: { relay?: Relay } = {};
