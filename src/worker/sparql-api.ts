export const sparqlApi = {};
