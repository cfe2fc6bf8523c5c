export const fetchApi = {};
