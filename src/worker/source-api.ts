export const sourceApi = {};
