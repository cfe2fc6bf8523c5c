import { readExported } from '../exported.ts';
import { ofObject, type ProfileFormat } from '../readers/profile-format.ts';

export const format: ProfileFormat = {
  name: 'an exported profile',
  keys: /"quadrille-profile"/,
  keysBeforeRdf: /"quadrille-profile"/,
  readJson: ofObject(readExported),
};
