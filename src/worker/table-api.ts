export const tableApi = {};
