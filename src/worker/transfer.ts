import { type TransferHandler, transferHandlers } from 'comlink';
import { Problem, type ProblemDetails } from '../task/problem.ts';

interface ThrownData {
  readonly name: string;
  readonly message: string;
  readonly stack?: string;
  readonly details?: ProblemDetails;
}

const signals: TransferHandler<AbortSignal, { port: MessagePort; aborted: boolean }> = {
  canHandle: (value) => value instanceof AbortSignal,
  serialize(signal) {
    const { port1, port2 } = new MessageChannel();
    signal.addEventListener('abort', () => port1.postMessage(null), { once: true });
    return [{ port: port2, aborted: signal.aborted }, [port2]];
  },
  deserialize({ port, aborted }) {
    const controller = new AbortController();
    if (aborted) controller.abort();
    port.onmessage = () => {
      controller.abort();
      port.close();
    };
    return controller.signal;
  },
};

/**
 * Teaches Comlink, on both sides, to carry signals and callbacks (as arguments of their own, not inside an object)
 * and to keep a `Problem`'s details. A callback returns a promise in the worker; await it where order matters.
 */
export function installTransferHandlers(): void {
  const proxies = transferHandlers.get('proxy') as TransferHandler<unknown, unknown>;
  const thrown = transferHandlers.get('throw') as TransferHandler<{ value: unknown }, unknown>;
  const errors: TransferHandler<{ value: unknown }, ThrownData> = {
    canHandle: thrown.canHandle,
    serialize({ value }) {
      const { name, message, stack } = value instanceof Error ? value : new Error(String(value));
      return [{ name, message, stack, details: value instanceof Problem ? value.details : undefined }, []];
    },
    deserialize({ name, message, stack, details }) {
      throw details ? new Problem(message, details) : Object.assign(new Error(message), { name, stack });
    },
  };
  transferHandlers.set('signal', signals as TransferHandler<unknown, unknown>);
  transferHandlers.set('callback', { ...proxies, canHandle: (value): value is unknown => typeof value === 'function' });
  transferHandlers.set('throw', errors as TransferHandler<unknown, unknown>);
}
