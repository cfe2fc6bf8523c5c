export const editApi = {};
