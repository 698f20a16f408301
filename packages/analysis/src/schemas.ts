/**
 * The one declaration of the answers that this package gives. The API publishes these schemas, and the
 * package's types are inferred from them. Zod is slow to load, so the other files import only types from here.
 */
import {
  columnSchema,
  goalSchema,
  listOf,
  metricSchema,
  rowSchema,
  valueSchema,
  valuesSchema,
  varyingAxisSchema,
} from '@softsweep/engine/schemas';
import { z } from 'zod';

/** JSON has no infinite numbers, so the API sends them as text. */
const metricValueSchema = z.union([z.number(), z.enum(['Infinity', '-Infinity']), z.null()]);

export const axisSchema = varyingAxisSchema.extend({
  total: z
    .int()
    .describe('How many values the axis has. Of very many, `values` is an even sample.'),
});

export const standingSchema = z
  .enum(['meets', 'doubted', 'misses', 'undecided'])
  .describe(
    'How some points stand against a goal. `doubted` meets it, but a note casts doubt on a point. `undecided` has no miss so far, but a point is pending, failed, lacks a value, or has a 0 that leaves out every way to fail.',
  );

export const cellSchema = z.object({
  x: z.int(),
  y: z.int(),
  panel: z.int(),
  points: z.int(),
  done: z.int(),
  failed: z.int(),
  value: metricValueSchema.describe(
    'The worst of the points done so far. It is null if none has the metric.',
  ),
  least: metricValueSchema,
  most: metricValueSchema,
  noted: z.int().describe('Points whose note casts doubt on them.'),
  note: z.string().nullable().describe('One of those notes.'),
  standing: standingSchema
    .nullable()
    .describe('It misses if any of its points does. It is null if no goal applies to them.'),
  meeting: z.int().describe("Points that meet the goal's conditions."),
});

export const heatmapSchema = z.object({
  metric: metricSchema,
  x: axisSchema.nullable(),
  y: axisSchema.nullable(),
  panel: axisSchema.nullable(),
  fixed: valuesSchema,
  goal: z.string().nullable().describe("The goal's conditions in words, if there is a goal."),
  limits: listOf(z.number()).describe("The goal's limits on this metric."),
  cells: listOf(cellSchema).describe('x, y and panel are places in the values of each axis.'),
});

export const differenceSchema = z.object({
  column: z.string(),
  first: valueSchema,
  second: valueSchema,
});

export const comparisonSchema = z.object({
  heatmap: heatmapSchema,
  commonPoints: z.int(),
  differences: listOf(differenceSchema).describe(
    'Parameters that are constant in each campaign, and differ.',
  ),
});

export const safeLimitSchema = z.object({
  largest: z
    .number()
    .nullable()
    .describe('The largest value up to which every point is within tolerance.'),
  firstUnsafe: z
    .number()
    .nullable()
    .describe(
      "The grid's next value, at which some point is beyond tolerance. The true limit lies between the two.",
    ),
  inputs: listOf(z.string()).describe('The inputs that have this limit.'),
});

export const tallySchema = z.object({
  points: z.int(),
  within: z.int(),
  optimistic: z.int(),
  pessimistic: z.int(),
});

export const kindTallySchema = z.object({
  kind: z.string(),
  inputs: listOf(z.string()),
  ...tallySchema.shape,
});

export const toleranceSchema = tallySchema.omit({ points: true }).extend({
  kinds: listOf(kindTallySchema).describe(
    'The same counts for each kind of input. The kind with the least share within tolerance is first.',
  ),
  optimisticFrom: z
    .number()
    .nullable()
    .describe("The least value of the study's driver at which the estimate is optimistic."),
  optimisticInputs: listOf(z.string()).describe('The inputs for which it is ever optimistic.'),
  safe: listOf(safeLimitSchema).describe(
    "The limits on the study's safe axis, with the tightest first.",
  ),
  safeAtDefaults: listOf(safeLimitSchema).describe(
    'The same limits when the other axes are held at `defaults`.',
  ),
  defaults: valuesSchema,
});

export const agreementSchema = z.object({
  label: z.string().describe("What the study's witness is called."),
  points: z
    .int()
    .describe('Points that have a z. One whose standard error is in doubt has a note instead.'),
  meanZ: z.number(),
  rmsZ: z.number(),
  largestZ: z.number(),
  agrees: z.boolean(),
  sinceCorrected: z
    .boolean()
    .describe('A later version of the model corrected z, so a disagreement may be a false alarm.'),
});

export const findingSchema = z.object({
  title: z.string(),
  value: z.string(),
  detail: z.string(),
  row: rowSchema.optional().describe('The point that the detail describes.'),
});

export const judgedDesignSchema = z.object({
  label: z.string().describe('What sets it apart from the other designs, in words.'),
  parameters: valuesSchema,
  standing: standingSchema,
  margin: metricValueSchema.describe(
    'The factor between its worst case and the limit, under its tightest condition. Below 1 is a miss.',
  ),
  costs: listOf(metricValueSchema).describe(
    'Its worst value of each of `minimise`, and then of each of `maximise`.',
  ),
  worst: listOf(
    z.object({
      condition: z.string(),
      value: metricValueSchema,
      shown: z
        .string()
        .describe('The value in words, with enough digits to tell it from the limit.'),
      at: valuesSchema.describe('The values of the `forAll` axes there.'),
      point: z.int().nullable().describe("That point's index in the campaign."),
    }),
  ).describe('Its worst case under each condition on a metric.'),
});

export const paretoPointSchema = z.object({
  label: z.string(),
  cost: metricValueSchema,
  worst: metricValueSchema,
  standing: standingSchema,
  isOptimal: z.boolean().describe('No other design is as good on both axes and better on one.'),
  isBest: z.boolean(),
  point: z.int().describe('The index of its worst point in the campaign.'),
});

const paretoAxisSchema = columnSchema.extend({
  better: z.enum(['smaller', 'larger']),
  log: z.boolean(),
});

export const paretoSchema = z.object({
  cost: paretoAxisSchema.describe("The first of the goal's costs."),
  worst: paretoAxisSchema.describe(
    'The metric that the goal limits, or the margin if it has several conditions on metrics.',
  ),
  limit: metricValueSchema.describe("The goal's limit on `worst`."),
  designs: z.int().describe('How many have all their results. Of very many, `points` is a sample.'),
  optimal: z.int().describe('How many of those are in the Pareto set.'),
  points: listOf(paretoPointSchema).describe('The best cost comes first.'),
});

export const verdictSchema = z.object({
  sentence: z
    .string()
    .describe('How many designs meet the goal, and the best or the nearest miss.'),
  caveats: listOf(z.string()).describe('Sentences that must be shown with it.'),
  goal: goalSchema,
  costs: listOf(columnSchema.extend({ isMetric: z.boolean() })).describe(
    "What each of a design's `costs` is.",
  ),
  limited: listOf(columnSchema).describe("What each of a design's `worst` is."),
  designs: z.int(),
  meeting: z.int().describe('Designs that meet every condition at every one of their points.'),
  doubted: z.int().describe('Those of them with a point whose note casts doubt on it.'),
  undecided: z
    .int()
    .describe(
      'Designs with no miss so far, but a point that is pending, failed, lacks a value, or has a 0 that leaves out every way to fail.',
    ),
  best: valuesSchema.nullable().describe("The best design's parameters, if any meets the goal."),
  ranking: listOf(judgedDesignSchema).describe(
    'The first few designs: those that meet the goal, best first, and then the nearest misses.',
  ),
  pareto: paretoSchema.nullable().describe('It is null if the goal has no cost.'),
});

export const findingsSchema = z.object({
  metric: metricSchema,
  points: z.int().describe('Points that have the metric.'),
  noted: z.int().describe('Points whose note casts doubt on them.'),
  best: rowSchema.nullable(),
  worst: rowSchema.nullable(),
  answers: listOf(z.object({ metric: z.string(), row: rowSchema })).describe(
    'For each design answer, the point where it is hardest.',
  ),
  tolerance: toleranceSchema.nullable().describe('For an error only.'),
  monteCarlo: agreementSchema.nullable(),
  cards: listOf(findingSchema).describe('The same findings in words.'),
});
