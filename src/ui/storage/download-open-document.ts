export async function downloadOpenDocument(): Promise<void> {}
