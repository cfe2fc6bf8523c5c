export const resourceApi = {};
