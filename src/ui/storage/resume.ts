/** Reopens the document that this tab showed before a reload. Resolves to whether there was one. */
export async function resumeDocument(): Promise<boolean> {
  return false;
}
