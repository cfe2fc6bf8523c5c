/** A request that was answered, with whatever status. */
export interface HostVisit {
  readonly host: string;
  /** How it got there, when the browser would not let the page read the host directly. */
  readonly detour?: 'relay' | 'proxy';
}

const watched = new WeakMap<AbortSignal, HostVisit[]>();

/** A list that grows with each request made under this signal from now on. */
export function watchVisits(signal: AbortSignal): readonly HostVisit[] {
  const visits: HostVisit[] = [];
  watched.set(signal, visits);
  return visits;
}

export function noteVisit(signal: AbortSignal | undefined, visit: HostVisit): void {
  if (signal) watched.get(signal)?.push(visit);
}
