/** What a chart must say of itself to be understood away from its campaign. */
import type { Verdict } from '@softsweep/analysis';
import type { Assumption, AxisColumn, Point, Row, VaryingAxis } from '@softsweep/engine';
import { showSetting, showValue } from '@softsweep/engine/display';
import { kindOfNote } from '@softsweep/engine/footnotes';
import { splitNote } from '@softsweep/engine/notes';
import { freeAxes } from './free-axes.ts';
import { groupedBy } from './grouped-by.ts';
import { reductionName } from './heatmap/cells.ts';
import { DEFAULT_TOLERANCE } from './scaling.ts';
import { counted, listed, shorten } from './text.ts';
import type { Heatmap } from './types.ts';

const MAX_NOTES = 3;

export interface ChartWords {
  readonly title: string;
  /** What it shows, where the page says that beside it. */
  readonly conclusion?: string;
  /** How to read it. */
  readonly caption: string;
  /** Where it comes from, and the parameters that it holds fixed. */
  readonly settings: readonly string[];
  /** Why it may not be the whole truth. */
  readonly caveats: readonly string[];
}

/** Inside a report, which says the rest itself, a chart needs only these and its caption. */
export interface CampaignChartWords extends ChartWords {
  readonly heading: string;
  /** The swept axes that it holds at one value, as a sentence. */
  readonly held: string;
}

export interface ChartedCampaign {
  readonly id: string;
  readonly name: string;
  readonly status: string;
  readonly points: number;
  readonly done: number;
  readonly failed: number;
  readonly warning: string | null;
}

export interface ChartSource {
  readonly campaign: ChartedCampaign;
  /** Every parameter and derived axis of the study. */
  readonly columns: readonly AxisColumn[];
  readonly axes: readonly VaryingAxis[];
  readonly constants: Point;
  readonly assumptions?: readonly Assumption[];
}

/** That a campaign is unfinished, has failed points, or comes from a model that has since changed. */
export function campaignCaveats(campaign: ChartedCampaign): string[] {
  const { id, status, points, done, failed, warning } = campaign;
  const pending = points - done - failed;
  const share = (count: number): string =>
    `${count.toLocaleString('en-US')} of its ${counted(points, 'point')}`;
  return [
    pending > 0 &&
      `Campaign ${id} is unfinished (${status}): ${share(pending)} had not been computed.`,
    failed > 0 && `In campaign ${id}, ${share(failed)} failed.`,
    warning,
  ].filter((caveat) => typeof caveat === 'string');
}

/** `Code = secded; Mission = 5 years`. */
export function describeSettings(values: Readonly<Row>, columns: readonly AxisColumn[]): string {
  return columns
    .filter(({ name }) => name in values)
    .map((column) => `${column.label} = ${showSetting(values[column.name], column, 6)}`)
    .join('; ');
}

/** The comma in `Components, C` would be read as part of a list. */
function nameInList({ label }: { label: string }): string {
  return label.replace(/, (\S+)$/, ' ($1)');
}

function settingsOf({ campaign, columns, constants }: ChartSource, fixed: Point): string[] {
  const held = describeSettings({ ...constants, ...fixed }, columns);
  return [...(held ? [`Fixed: ${held}.`] : []), `From softsweep campaign ${campaign.id}.`];
}

export function noteCaveats({ cells }: Heatmap): string[] {
  const noted = cells.reduce((sum, cell) => sum + cell.noted, 0);
  if (noted === 0) return [];
  const doubts = cells.flatMap(({ note }) => splitNote(note).doubts);
  const kinds = groupedBy(doubts, kindOfNote);
  const examples = [...kinds.values()]
    .slice(0, MAX_NOTES)
    .map(([note]) => `“${shorten(note!, 400)}”`);
  return [`A note casts doubt on ${counted(noted, 'point')} here, such as ${listed(examples)}`];
}

/** The study's assumptions that hold at some point of the campaign, or of one heatmap of it. */
export function assumptionsOf(
  { assumptions = [], axes, constants }: ChartSource,
  heatmap?: Heatmap,
): string[] {
  const held = { ...constants, ...heatmap?.fixed };
  const isPossible = ([name, value]: [string, Point[string]]): boolean =>
    name in held
      ? held[name] === value
      : axes.some((axis) => axis.name === name && axis.values.includes(value));
  // A goal's marks may rest on a metric other than the one on show.
  const isRelevant = (metrics?: readonly string[]): boolean =>
    !heatmap || !metrics || heatmap.goal !== null || metrics.includes(heatmap.metric.name);
  return assumptions
    .filter(
      ({ when = {}, metrics }) => isRelevant(metrics) && Object.entries(when).every(isPossible),
    )
    .map(({ sentence }) => sentence);
}

export function heatmapWords(
  heatmap: Heatmap,
  source: ChartSource,
  { isLines = false, tolerance = DEFAULT_TOLERANCE } = {},
): CampaignChartWords {
  const { metric, x, y, panel, fixed, cells } = heatmap;
  const shown = [x, y, panel].filter((axis) => axis !== null);
  const over = freeAxes(heatmap, source.axes)
    .filter(({ name, from }) => from.includes(name) && !(name in fixed))
    .map(nameInList);
  const caption = [
    metric.help,
    cells.some(({ points }) => points > 1) &&
      `Where several points share a place, the ${reductionName(metric)} is shown${over.length > 0 ? `, over ${listed(over)}` : ''}.`,
    ...shown.map(
      ({ label, values, total }) =>
        total > values.length &&
        `${label} shows ${values.length} of its ${counted(total, 'value')}.`,
    ),
    isLines &&
      metric.unit === 'error' &&
      `The band is the tolerance, ±${showValue(tolerance, 'ratio')}.`,
  ];
  const by = shown.length > 0 ? ` by ${listed(shown.map(nameInList))}` : '';
  const heading = nameInList(metric) + by;
  const held = describeSettings(fixed, source.columns);
  return {
    heading,
    held: held && `Fixed: ${held}.`,
    title: `${source.campaign.name}: ${heading}`,
    caption: caption.filter(Boolean).join(' '),
    settings: settingsOf(source, fixed),
    caveats: [
      ...campaignCaveats(source.campaign),
      ...noteCaveats(heatmap),
      ...assumptionsOf(source, heatmap),
    ],
  };
}

export function paretoWords(
  { sentence, caveats }: Pick<Verdict, 'sentence' | 'caveats'>,
  { cost, worst, designs, points }: NonNullable<Verdict['pareto']>,
  source: ChartSource,
): CampaignChartWords {
  const sampled =
    points.length < designs
      ? ` It shows ${points.length.toLocaleString('en-US')} of ${counted(designs, 'design')}.`
      : '';
  const heading = `${nameInList(worst)} at worst, against ${nameInList(cost)}`;
  return {
    heading,
    held: '',
    title: `${source.campaign.name}: ${heading}`,
    caption: `Each mark is a design at its worst case. The line joins the Pareto set: the designs that no other beats on both axes.${sampled}`,
    conclusion: sentence,
    settings: settingsOf(source, {}),
    caveats: [...new Set([...campaignCaveats(source.campaign), ...caveats])],
  };
}
