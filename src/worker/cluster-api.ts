export const clusterApi = {};
