/** One chart of a stored campaign, ready to be drawn at any width. */
import {
  type HeatmapLayout,
  type HeatmapRequest,
  layOutHeatmap,
  type Verdict,
} from '@softsweep/analysis';
import {
  type CampaignChartWords,
  type ChartSource,
  DEFAULT_TOLERANCE,
  type Detail,
  drawHeatmap,
  type Drawing,
  drawLines,
  drawPareto,
  type Heatmap,
  heatmapWords,
  paretoWords,
  readScaling,
  type Scaling,
  type WrittenScaling,
} from '@softsweep/charts';
import { axisColumns, constantValues, type Unit, type VaryingAxis, VIEWS } from '@softsweep/engine';
import { InputError } from '@softsweep/input';
import {
  type CampaignSummary,
  campaignSummary,
  type Database,
  fillHeatmap,
  type StoredCampaign,
} from '@softsweep/store';

export const PLOT_VIEWS = [...VIEWS, 'pareto'] as const;

/** Above this, a title on each cell would make the file many megabytes. */
const MAX_TITLED_CELLS = 4000;
/** Above this, panels that nobody asked for are merged into one that shows their worst case. */
const MAX_CELLS = 10_000;

export interface ChartRequest extends HeatmapRequest, WrittenScaling {
  /** For an error, as a fraction. */
  readonly tolerance?: number;
}

export type CampaignWithAxes = StoredCampaign & { readonly axes: readonly VaryingAxis[] };

/** A campaign, and all that its charts are made from. */
export interface Subject extends ChartSource {
  readonly database: Database;
  readonly stored: StoredCampaign;
  readonly campaign: CampaignSummary;
}

export interface Chart {
  readonly words: CampaignChartWords;
  draw(width: number, detail?: Detail): Drawing;
}

/** The summary is read before any result, so a campaign that ends meanwhile is not called whole too soon. */
export async function subjectOf(database: Database, stored: CampaignWithAxes): Promise<Subject> {
  const { id, grid, axes } = stored;
  return {
    database,
    stored,
    campaign: await campaignSummary(database, id),
    columns: axisColumns(grid.study),
    assumptions: grid.study.findings?.assumptions,
    axes,
    constants: constantValues(grid, axes),
  };
}

function scalingOf(written: WrittenScaling, unit: Unit): Scaling {
  const { scaling, problem } = readScaling(written, unit);
  if (problem) throw new InputError(problem);
  return scaling;
}

function layoutOf({ stored: { grid }, axes }: Subject, request: ChartRequest): HeatmapLayout {
  const layout = layOutHeatmap(grid, axes, request);
  if (layout.cells.length <= MAX_CELLS || request.panel) return layout;
  const [x, y] = [layout.x?.name ?? 'none', layout.y?.name ?? 'none'];
  return layOutHeatmap(grid, axes, { ...request, x, y, panel: 'none' });
}

export async function resultsChart(
  subject: Subject,
  request: ChartRequest,
): Promise<Chart & { heatmap: Heatmap }> {
  const { database, stored } = subject;
  const { view = stored.grid.plan.chart.view, tolerance = DEFAULT_TOLERANCE } = request;
  const layout = layoutOf(subject, request);
  const scaling = scalingOf(request, layout.metric.unit);
  const heatmap = await fillHeatmap(database, stored, layout);
  const isLines = view === 'lines';
  const fullest = heatmap.cells.length > MAX_TITLED_CELLS ? 'bare' : 'titled';
  return {
    heatmap,
    words: heatmapWords(heatmap, subject, { isLines, tolerance }),
    draw: (width, detail = fullest) =>
      (isLines ? drawLines : drawHeatmap)(heatmap, { width, scaling, tolerance, detail }),
  };
}

/** Undefined if the goal has no cost, or no design has all its results. */
export function paretoChart(
  subject: Subject,
  verdict: Verdict,
  written: WrittenScaling = {},
): Chart | undefined {
  const { pareto } = verdict;
  if (!pareto || pareto.points.length === 0) return undefined;
  const scaling = scalingOf(written, pareto.worst.unit);
  return {
    words: paretoWords(verdict, pareto, subject),
    draw: (width, detail = 'titled') => drawPareto(pareto, { width, scaling, detail }),
  };
}
