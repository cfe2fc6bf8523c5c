import { useActivities } from '../state/activity.ts';
import type { Installed } from './service-worker.ts';

const QUIET_MS = 2000;
const CHECK_EVERY_MS = 60 * 60 * 1000;

/** Calls back once the app has been without long work for a while. */
function whenQuiet(callback: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const restart = (): void => {
    clearTimeout(timer);
    if (useActivities.getState().length > 0) return;
    timer = setTimeout(() => {
      stop();
      callback();
    }, QUIET_MS);
  };
  const unsubscribe = useActivities.subscribe(restart);
  const stop = (): void => {
    clearTimeout(timer);
    unsubscribe();
  };
  restart();
  return stop;
}

/** Has the site cached for offline use, and tells when a version other than this page's has been installed. */
export function keepSiteCached(onUpdate: () => void): (() => void) | undefined {
  if (import.meta.env.DEV || !('serviceWorker' in navigator)) return undefined;
  const { serviceWorker } = navigator;
  const ownScript = document.querySelector<HTMLScriptElement>('script[type=module]')?.src ?? '';
  serviceWorker.onmessage = ({ data }: MessageEvent<Installed>) => data.urls.includes(ownScript) || onUpdate();

  // Being offline, or in a private window, is no fault that the user needs to hear of.
  const log = (error: unknown): void => console.info('The offline copy was not updated:', error);
  const cancel = whenQuiet(() => serviceWorker.register('./sw.js').catch(log));
  let checkedAt = Date.now();
  const check = async (): Promise<void> => {
    if (Date.now() - checkedAt < CHECK_EVERY_MS) return;
    checkedAt = Date.now();
    await (await serviceWorker.getRegistration())?.update().catch(log);
  };
  addEventListener('focus', check);
  return () => {
    cancel();
    removeEventListener('focus', check);
  };
}
