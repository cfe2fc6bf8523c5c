/** Opens the file that the launcher or the desktop handed over. Resolves to whether there was one. */
export async function openLaunchedFile(): Promise<boolean> {
  return false;
}
