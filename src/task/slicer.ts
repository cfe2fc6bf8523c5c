export interface Progress {
  readonly label: string;
  readonly done: number;
  /** Absent when it is not known. */
  readonly total?: number;
}

export type OnProgress = (progress: Progress) => void;

export interface TaskOptions {
  readonly signal?: AbortSignal;
  readonly onProgress?: OnProgress;
}

/** Lets waiting messages run. A timer would do, but nested timers are held back by 4 ms each. */
export function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Cuts long work into slices, so that the thread stays responsive: `if (slicer.due) await slicer.pause()`. */
export class Slicer {
  private deadline: number;

  constructor(
    readonly signal?: AbortSignal,
    private readonly sliceMs: number = 20,
  ) {
    this.deadline = performance.now() + sliceMs;
  }

  /** Reads the clock, so a hot loop should ask only every few hundred turns. */
  get due(): boolean {
    return performance.now() >= this.deadline;
  }

  /** Rejects with the signal's reason once it is aborted. */
  async pause(): Promise<void> {
    await nextTask();
    this.signal?.throwIfAborted();
    this.deadline = performance.now() + this.sliceMs;
  }
}
