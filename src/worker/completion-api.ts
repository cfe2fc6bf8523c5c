export const completionApi = {};
