export const mergeApi = {};
