const LANGUAGE_TAG = /^[a-z]{1,8}(?:-[a-z0-9]{1,8})*$/i;

export const isLanguageTag = (tag: string): boolean => LANGUAGE_TAG.test(tag);
