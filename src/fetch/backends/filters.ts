import { Problem } from '../../task/problem.ts';

/** Every filter must hold, and a filter holds when one of its values does. */
export interface BackendFilter<Name extends string> {
  readonly name: Name;
  readonly values: readonly string[];
}

/** Reads `name:value` and `name:(one OR other)`. A filter that the service cannot apply is refused, not ignored. */
export function readFilters<Name extends string>(
  filters: readonly string[],
  service: string,
  names: readonly Name[],
): BackendFilter<Name>[] {
  return filters.map((filter) => {
    const [, given, value] = /^\s*([^:]+):\s*(.*\S)\s*$/s.exec(filter) ?? [];
    const name = names.find((known) => known === given);
    if (!name) {
      const hint = `Its filters are ${names.map((known) => `${known}:…`).join(', ')}. Change the preset.`;
      throw new Problem(`${service} cannot filter by “${filter}”.`, { hint });
    }
    const alternatives = /^\((.*)\)$/s.exec(value)?.[1];
    return { name, values: alternatives?.trim().split(/\s+OR\s+/) ?? [value] };
  });
}

/** For a service that takes one class at most. */
export function onlyClass(filters: readonly string[], service: string): string | undefined {
  const values = readFilters(filters, service, ['class']).flatMap((filter) => filter.values);
  if (values.length > 1) throw new Problem(`${service} filters by one class only.`, { hint: 'Change the preset.' });
  return values[0];
}
