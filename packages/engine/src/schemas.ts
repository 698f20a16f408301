/**
 * The one declaration of the engine's plain data. The API publishes these schemas, and the engine's
 * types are inferred from them. Zod is slow to load, so the rest of the engine imports only types from here.
 */
import { z } from 'zod';
import { PARAMETER_KINDS, SCALES, UNITS, VIEWS, WORST_CASES } from './words.ts';

/** The type of the data that a schema describes. */
export type Described<Schema extends z.ZodType> = Readonly<z.infer<Schema>>;

export function listOf<Item extends z.ZodType>(item: Item): z.ZodReadonly<z.ZodArray<Item>> {
  return z.array(item).readonly();
}

export const valueSchema = z.union([z.number(), z.string()]);

export const valuesSchema = z.record(z.string(), valueSchema);

export const rowSchema = z
  .record(z.string(), valueSchema.nullable())
  .describe("A point's parameters, then its metrics, then its note.");

export const unitSchema = z.enum(UNITS);

export const writtenSchema = z
  .object({
    unit: z.string().optional().describe('The unit for any value, such as FIT or /day.'),
    units: z.record(z.string(), z.string()).optional().describe('The unit of each of some values.'),
    texts: z
      .record(z.string(), z.string())
      .optional()
      .describe("The spelling of each of a variable's values, which is what its `$NAME` becomes."),
  })
  .describe(
    "How the spec wrote the column's values. It changes how they are shown, and nothing else.",
  );

export const columnSchema = z.object({
  name: z.string(),
  label: z.string(),
  help: z.string(),
  unit: unitSchema,
  written: writtenSchema.optional(),
});

export const axisColumnSchema = columnSchema.extend({
  parameter: z.string().optional().describe('Its name in a spec. A derived axis has none.'),
});

export const varyingAxisSchema = axisColumnSchema.extend({
  values: listOf(valueSchema).describe(
    "Numbers in ascending order, then names in the spec's order.",
  ),
  from: listOf(z.string()).describe(
    'The parameters that it is computed from. For a parameter, this is its own name.',
  ),
  follows: listOf(z.string())
    .optional()
    .describe('The parameters that it is zipped with, and whose value settles its own.'),
});

export const parameterSchema = columnSchema.omit({ unit: true }).extend({
  default: z.string().describe('The default, as it would be written in a spec.'),
  kind: z.enum(PARAMETER_KINDS),
  min: z
    .number()
    .optional()
    .describe("The least value, in the column's unit. With no `min`, a number must be above 0."),
  max: z.number().optional().describe("The greatest value, in the column's unit."),
  isOpen: z.boolean().optional().describe('`max` itself is not allowed.'),
  words: listOf(z.string())
    .optional()
    .describe("A choice's values, or what a numeric parameter takes besides numbers."),
  section: z
    .string()
    .optional()
    .describe('For an input: the section of the spec that defines its names.'),
  isVariable: z
    .boolean()
    .optional()
    .describe('A spec added it under `variables`, so the study itself never sees it.'),
  isSampling: z
    .boolean()
    .optional()
    .describe(
      'It steers a simulation, as a seed does. It is no part of a design, so a goal must hold at all its values.',
    ),
});

export const metricSchema = columnSchema.extend({
  scale: z.enum(SCALES),
  worst: z
    .enum(WORST_CASES)
    .describe('Which of several values a cautious designer would want to see.'),
  headline: z
    .boolean()
    .optional()
    .describe('It is shown in a table that has no room for every metric.'),
  isAnswer: z
    .boolean()
    .optional()
    .describe(
      'A design limit. Its worst case over a campaign is a finding. Round it towards `worst` to stay within it.',
    ),
  optimisticWhen: z
    .enum(['positive', 'negative'])
    .optional()
    .describe('For an error: the sign that flatters the design. Positive unless stated.'),
  estimates: z
    .string()
    .optional()
    .describe('The metric that this one estimates by another method.'),
  stdError: z.string().optional().describe('The metric that is the standard error of this one.'),
});

export const chartSchema = z.object({
  metric: z.string().optional(),
  x: z.string().optional(),
  y: z.string().optional(),
  panel: z.string().optional(),
  view: z.enum(VIEWS).optional().describe('`lines` draws a line for each value of `y`.'),
});

export const goalSchema = z.object({
  where: listOf(z.string()).describe('The conditions that a design must meet.'),
  forAll: listOf(z.string()).describe(
    'The axes over which they must all hold. A design is a combination of the other axes.',
  ),
  minimise: listOf(z.string()).describe(
    'What the best design has least of. Later ones break ties.',
  ),
  maximise: listOf(z.string()).describe('What it has most of. These rank after `minimise`.'),
});

export const presetSchema = z.object({
  name: z.string(),
  title: z.string(),
  study: z.string(),
  points: z.int(),
  description: z.string(),
});

export const summaryColumnSchema = columnSchema.omit({ help: true }).extend({
  isListed: z.boolean().optional().describe('A list of inputs has a column for it.'),
});

export const inputSummarySchema = z.record(z.string(), z.number().nullable());

export const plotAxisSchema = z.object({
  label: z.string(),
  unit: unitSchema,
  written: writtenSchema.optional(),
  log: z.boolean().optional(),
});

export const seriesSchema = z.object({
  label: z.string(),
  style: z.enum(['line', 'dashed', 'step', 'dots']),
  points: listOf(listOf(z.number())).describe('Each is [x, y].'),
});

const titledSchema = z.object({ title: z.string(), caption: z.string() });

export const plotSchema = titledSchema.extend({
  kind: z.literal('plot'),
  x: plotAxisSchema,
  y: plotAxisSchema,
  series: listOf(seriesSchema),
});

export const shapesSchema = titledSchema.extend({
  kind: z.literal('shapes'),
  shapes: listOf(z.object({ label: z.string(), rows: listOf(z.string()) })),
});

export const boxesSchema = titledSchema.extend({
  kind: z.literal('boxes'),
  boxes: listOf(
    z.object({
      label: z.string(),
      detail: z.string(),
      depth: z.number(),
      share: z.number().optional().describe('Its share of the whole, from 0 to 1.'),
    }),
  ).describe(
    'Each box comes before those inside it, which are one deeper. The outermost is at depth 0.',
  ),
});

export const figureSchema = z.union([plotSchema, shapesSchema, boxesSchema]);
