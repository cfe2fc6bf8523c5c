export const storageApi = {};
