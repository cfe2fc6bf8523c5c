import type { Caller } from './tab.ts';
import type { Workspace } from './workspace.ts';

type Call = (...args: never[]) => unknown;
type WorkspaceCall = (workspace: Workspace, ...args: never[]) => unknown;
type Later<T> = T extends (...args: infer Args) => infer Result ? (...args: Args) => Promise<Awaited<Result>> : never;
type OfWorkspace<T> = T extends (workspace: Workspace, ...args: infer Args) => infer Result
  ? (caller: Caller, ...args: Args) => Result
  : never;
type Plain<T> = T extends (...args: infer Args) => infer Result ? (caller: Caller, ...args: Args) => Result : never;

/** What the page may call: a function of who asks, and of the page's arguments. */
export type WorkerCall = (caller: Caller, ...args: never[]) => unknown;

/** Stand-ins for a module's functions, which load it when the first of them is called. */
export function lazy<Name extends string, Module extends Record<Name, Call>>(
  load: () => Promise<Module>,
  names: readonly Name[],
): NoInfer<{ readonly [Key in Name]: Later<Module[Key]> }> {
  const standIn =
    (name: Name): Call =>
    async (...args) =>
      (await load())[name](...args);
  return Object.fromEntries(names.map((name) => [name, standIn(name)])) as { [Key in Name]: Later<Module[Key]> };
}

const bound = <Call>(calls: Record<string, Call>, bind: (call: Call) => WorkerCall): unknown =>
  Object.fromEntries(Object.entries(calls).map(([name, call]) => [name, bind(call)]));

/** For functions of a workspace. They get the one that the page meant, or are refused. */
export function ofWorkspace<Calls extends Record<string, WorkspaceCall>>(
  calls: Calls,
): { readonly [Key in keyof Calls]: OfWorkspace<Calls[Key]> } {
  return bound<WorkspaceCall>(
    calls,
    (call) =>
      (caller, ...args) =>
        call(caller.requireWorkspace(), ...args),
  ) as { [Key in keyof Calls]: OfWorkspace<Calls[Key]> };
}

/** For functions that need neither a document nor the tab. */
export function plain<Calls extends Record<string, Call>>(
  calls: Calls,
): { readonly [Key in keyof Calls]: Plain<Calls[Key]> } {
  return bound<Call>(
    calls,
    (call) =>
      (_, ...args) =>
        call(...args),
  ) as { [Key in keyof Calls]: Plain<Calls[Key]> };
}
