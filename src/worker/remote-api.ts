export const remoteApi = {};
