type Call = (...args: never[]) => unknown;
type Later<T> = T extends (...args: infer Args) => infer Result ? (...args: Args) => Promise<Awaited<Result>> : never;

/** Stand-ins for a module's functions, which load it when the first of them is called. */
export function lazyCalls<Name extends string, Module extends Record<Name, Call>>(
  load: () => Promise<Module>,
  names: readonly Name[],
): { readonly [Key in Name]: Later<Module[Key]> } {
  const standIn =
    (name: Name): Call =>
    async (...args) =>
      (await load())[name](...args);
  return Object.fromEntries(names.map((name) => [name, standIn(name)])) as { [Key in Name]: Later<Module[Key]> };
}
