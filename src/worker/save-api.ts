export const saveApi = {};
