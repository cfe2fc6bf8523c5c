export const queriesApi = {};
