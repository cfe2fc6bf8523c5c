/**
 * Browsers send no event when a worker dies. So the worker holds a Web Lock for life and tells the page its name, and
 * the page asks for that lock: it is granted at the worker's death, and never because the worker is merely busy.
 */
export function holdLifeline(): void {
  const lifeline = `quadrille.worker.${crypto.randomUUID()}`;
  const hold = (): Promise<never> => new Promise(() => postMessage({ lifeline }));
  // Where the browser allows no locks it allows no storage either, and there would be nothing to restore.
  navigator.locks?.request(lifeline, hold).catch((error) => console.warn('A dead worker will go unnoticed:', error));
}

export function onDeath(thread: Worker, listener: () => void): void {
  thread.addEventListener('message', ({ data }) => {
    if (typeof data?.lifeline === 'string') void navigator.locks.request(data.lifeline, listener);
  });
}
