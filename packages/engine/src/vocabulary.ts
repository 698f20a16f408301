/** The plain data in which studies, specs and results are described. The schemas explain each field. */
import type {
  chartSchema,
  Described,
  goalSchema,
  metricSchema,
  parameterSchema,
  unitSchema,
  valueSchema,
  valuesSchema,
  writtenSchema,
} from './schemas.ts';

export type Value = Described<typeof valueSchema>;

/** One combination of values, keyed by column. */
export type Point = Described<typeof valuesSchema>;

/** A metric is null where it does not apply. */
export type Metrics = Readonly<Record<string, number | null>>;

export type Unit = Described<typeof unitSchema>;

export type Written = Described<typeof writtenSchema>;

export type Parameter = Described<typeof parameterSchema>;

export type Metric = Described<typeof metricSchema>;

/** A heatmap: a metric over two axes, with a panel for each value of a third. */
export type Chart = Described<typeof chartSchema>;

/** What a design must meet, and which design is then best, in the words of whoever set it. */
export type Goal = Described<typeof goalSchema>;
