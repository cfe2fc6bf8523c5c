import { launcher, type Relay } from '../fetch/relay.ts';

export const fetchApi = {
  setRelay(relay: Relay | undefined): void {
    launcher.relay = relay;
  },
};
