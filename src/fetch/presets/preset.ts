import { hasScheme, iriFault } from '../../rdf/iri.ts';
import { expandName, type Prefixes } from '../../rdf/prefixes.ts';
import { WELL_KNOWN_PREFIXES } from '../../rdf/well-known-prefixes.ts';
import { Problem } from '../../task/problem.ts';
import { z } from '../../text/schema.ts';
import { explainIssues } from '../../text/schema-issues.ts';
import { backendSchema } from '../backends/options.ts';

const name = z.string().min(1).describe('A prefixed name, or an IRI in full.');

const ruleSchema = z.strictObject({
  to: name.describe('The predicate to write.'),
  as: z
    .enum(['text', 'iri', 'date', 'year', 'latitude', 'longitude'])
    .optional()
    .describe(
      'Turns a link into its label, text into an IRI, a time into a date or year, or a point into a coordinate.',
    ),
  template: z.string().includes('{value}').optional().describe('Makes an IRI from an identifier, put at {value}.'),
  datatype: name.optional().describe('Gives each literal this datatype.'),
  match: z.string().optional().describe('Keeps only the values that contain this text.'),
  max: z.int().min(1).optional().describe('Keeps at most this many values, in each language.'),
});
export type Rule = z.infer<typeof ruleSchema>;

const targetSchema = z.union([name, ruleSchema]);

export const presetSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1, 'This release reads only version 1 of the preset format').default(1),
  label: z.string().trim().min(1).max(80).describe('Its name in the Preset list.'),
  description: z.string().optional(),
  group: z.string().trim().max(40).optional().describe('Its heading in the Preset list, such as People.'),
  example: z.string().trim().optional().describe('Keywords that are known to find something, for checking it.'),
  namespace: z.string().trim().optional().describe('How the IRIs of its records begin, if the backend does not tell.'),
  backend: backendSchema,
  filters: z.array(z.string().min(1)).default([]).describe('Narrow every search, as in "class:foaf:person".'),
  languages: z
    .array(z.string().regex(/^(\*|[a-z]{1,8}(-[a-z0-9]{1,8})*)$/i, 'Write a language tag such as en or pt-BR, or *'))
    .default([])
    .describe('The languages of text to keep. None means those of the user, and "*" means all.'),
  prefixes: z.record(z.string(), z.string()).default({}).describe('Prefixes beside the well-known ones.'),
  mapping: z
    .record(name, z.union([targetSchema, z.array(targetSchema)]))
    .default({})
    .describe('From a predicate of the source, or a path of several parted by spaces, to what to write.'),
  unmapped: z.enum(['keep', 'drop']).optional().describe('Other predicates: dropped by default if there is a mapping.'),
  incoming: z.boolean().optional().describe('Also maps the links that other resources have to the fetched one.'),
  classes: z.record(name, name).default({}).describe('From a class of the source to the class to write.'),
  types: z.array(name).default([]).describe('Classes to give every fetched resource.'),
  linkLabel: z
    .union([name, z.literal(false)])
    .default('rdfs:label')
    .describe('The predicate for the labels of linked resources, or false for none.'),
  fits: z.array(name).default([]).describe('The predicates whose text values Literal to URI looks up with it.'),
});

export type Preset = z.infer<typeof presetSchema>;
/** A preset as it is written, where most fields may be left out. */
export type PresetJson = z.input<typeof presetSchema>;

/** The IRI that a name in a preset stands for. */
export function presetIri(text: string, prefixes: Prefixes): string {
  const bracketed = /^<(.*)>$/s.exec(text)?.[1];
  const inFull = bracketed ?? (/^[a-z][a-z0-9+.-]*:\/\/|^urn:/i.test(text) ? text : undefined);
  const iri = inFull ?? expandName(text, prefixes) ?? expandName(text, WELL_KNOWN_PREFIXES);
  if (iri === undefined || !hasScheme(iri)) {
    const hint = 'Declare its prefix under "prefixes", or write the IRI in full.';
    throw new Problem(`“${text}” is neither an IRI nor a name with a known prefix.`, { hint });
  }
  const fault = iriFault(iri);
  if (fault) throw new Problem(`“${text}”: ${fault}`);
  return iri;
}

/** The mapping as a list, in its order, with every name as an IRI. The steps of a path stay parted by a space. */
export function rulesOf({ mapping, prefixes }: Preset): (Rule & { readonly from: string })[] {
  const iri = (text: string): string => presetIri(text, prefixes);
  return Object.entries(mapping).flatMap(([from, targets]) =>
    [targets].flat().map((target) => {
      const rule: Rule = typeof target === 'string' ? { to: target } : target;
      return {
        ...rule,
        from: from.trim().split(/\s+/).map(iri).join(' '),
        to: iri(rule.to),
        datatype: rule.datatype && iri(rule.datatype),
      };
    }),
  );
}

/** The predicates that lead to the nodes from which the mapping's paths take their values. */
export const followedBy = (preset: Preset): string[] => [
  ...new Set(rulesOf(preset).flatMap(({ from }) => from.split(' ').slice(0, -1))),
];

/** Checks a preset's shape and that all its names resolve. */
export function parsePreset(json: unknown): Preset {
  const parsed = presetSchema.safeParse(json);
  if (!parsed.success) throw new Problem(explainIssues(parsed.error));
  const preset = parsed.data;
  const { classes, types, fits, linkLabel, prefixes } = preset;
  rulesOf(preset);
  const facts = Object.keys((preset.backend.type === 'json' && preset.backend.facts) || {});
  for (const text of [
    ...Object.entries(classes).flat(),
    ...types,
    ...fits,
    ...facts,
    ...(linkLabel ? [linkLabel] : []),
  ]) {
    presetIri(text, prefixes);
  }
  return preset;
}
