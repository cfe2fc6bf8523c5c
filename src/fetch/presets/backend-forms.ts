import { z } from '../../text/schema.ts';
import { backendSchema } from '../backends/options.ts';

export interface BackendField {
  readonly name: string;
  readonly title: string;
  readonly description?: string;
  readonly kind: 'text' | 'number' | 'boolean' | 'list';
  readonly choices?: readonly string[];
  readonly fallback?: unknown;
}

/** What the preset editor shows for one type of backend. */
export interface BackendForm {
  readonly type: string;
  readonly title: string;
  readonly description?: string;
  readonly fields: readonly BackendField[];
}

const KINDS: Readonly<Record<string, BackendField['kind']>> = {
  integer: 'number',
  number: 'number',
  boolean: 'boolean',
  array: 'list',
};

export function backendForms(): BackendForm[] {
  return backendSchema.options.map((option) => {
    const type = option.shape.type.value;
    const { title = type, description, properties = {} } = z.toJSONSchema(option, { io: 'input' });
    const fields = Object.entries(properties).flatMap(([name, field]): BackendField[] => {
      if (name === 'type' || typeof field === 'boolean' || field.type === 'object') return [];
      const kind = KINDS[String(field.type)] ?? 'text';
      const choices = field.enum?.map(String);
      return [
        { name, kind, choices, title: field.title ?? name, description: field.description, fallback: field.default },
      ];
    });
    return { type, title, description, fields };
  });
}
