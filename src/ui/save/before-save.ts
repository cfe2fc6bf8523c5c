/** For an editor that holds text not yet in the document: each commits it, and resolves to false to stop the save. */
export const beforeSave = new Set<() => Promise<boolean>>();
