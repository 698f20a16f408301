import { MAX_AXIS_VALUES, thinAxis } from '@softsweep/analysis';
import {
  ACTIONS,
  controlCampaign,
  deleteCampaign,
  estimateLaunch,
  launchCampaign,
} from '@softsweep/campaigns';
import { constantValues, mergeOverrides, specChanges, VIEWS } from '@softsweep/engine';
import { campaignSummary, progressHistory, specWithGoal, withLabels } from '@softsweep/store';
import { z } from 'zod';
import { database, openCampaign } from '../connection.ts';
import { route } from '../route.ts';
import {
  axisSchema,
  campaignSchema,
  launchEstimateSchema,
  listOf,
  progressSampleSchema,
  specBodySchema,
  valuesSchema,
} from '../schemas.ts';
import { compileBody } from '../spec-body.ts';
import { describeStudy, studySchema } from './catalogue.ts';
import { historyRoutes, labelsSchema } from './history.ts';

/** Enough to count every point of a usual sweep, and few enough to answer while someone types. */
const MAX_LOOKUPS = 10_000;

export const designSchema = z.object({
  spec: z.string(),
  modelVersion: z.int().describe('The version of the model that it was launched under.'),
  view: z.enum(VIEWS).describe('How the spec would first have its results shown.'),
  metric: z.string().describe('The metric that is shown first.'),
  axes: listOf(axisSchema).describe('The parameters that vary, and axes derived from them.'),
  constants: valuesSchema.describe('The parameters that do not.'),
  inputs: listOf(
    z.object({
      column: z.string(),
      name: z.string(),
      hash: z.string(),
      assumed: listOf(z.string()),
    }),
  ),
});

export const estimateSchema = launchEstimateSchema.extend({ warnings: listOf(z.string()) });

export const progressSchema = listOf(progressSampleSchema);

const launchBodySchema = specBodySchema.extend(labelsSchema.shape).extend({
  editedFrom: z
    .string()
    .optional()
    .describe(
      'The text of the spec that this one was made from. What differs is listed as overrides.',
    ),
});

const ACTION_SUMMARIES = {
  pause: 'Stops computing a campaign until it is resumed.',
  resume: 'Continues a paused, cancelled or failed campaign.',
  cancel: 'Stops a campaign, keeping its results.',
  retry: "Computes a campaign's failed points again.",
};

export const campaignRoutes = [
  ...historyRoutes,
  route({
    method: 'POST',
    path: '/campaigns',
    summary: 'Launches a spec or a preset.',
    lane: 'spec',
    body: launchBodySchema,
    status: 201,
    response: campaignSchema.extend({ warnings: listOf(z.string()) }),
    async handle({ body }) {
      const spec = await compileBody(body);
      const edits = body.editedFrom ? specChanges(body.editedFrom, spec.text, spec.study) : [];
      const overrides = mergeOverrides(spec.overrides, edits);
      const id = await launchCampaign(await database(), withLabels({ ...spec, overrides }, body));
      return { ...(await campaignSummary(await database(), id)), warnings: spec.warnings };
    },
  }),
  route({
    method: 'POST',
    path: '/estimates',
    summary: 'Checks a spec, and says what launching it would compute and reuse.',
    lane: 'spec',
    body: launchBodySchema,
    response: estimateSchema,
    async handle({ body }) {
      const spec = await compileBody(body);
      return {
        ...(await estimateLaunch(await database(), spec, MAX_LOOKUPS)),
        warnings: spec.warnings,
      };
    },
  }),
  route({
    method: 'GET',
    path: '/campaigns/{id}',
    summary: "A campaign's status and progress.",
    lane: 'lookup',
    response: campaignSchema,
    handle: async ({ path }) => campaignSummary(await database(), path.id),
  }),
  route({
    method: 'DELETE',
    path: '/campaigns/{id}',
    summary: 'Removes a campaign. Others keep the results that they reused.',
    lane: 'change',
    response: z.object({ id: z.string() }),
    async handle({ path: { id } }) {
      await deleteCampaign(await database(), id);
      return { id };
    },
  }),
  ...ACTIONS.map((action) =>
    route({
      method: 'POST',
      path: `/campaigns/{id}/${action}`,
      summary: ACTION_SUMMARIES[action],
      lane: 'change',
      response: campaignSchema,
      handle: async ({ path }) => controlCampaign(await database(), path.id, action),
    }),
  ),
  route({
    method: 'GET',
    path: '/campaigns/{id}/design',
    summary: "A campaign's spec, axes and inputs. The spec holds the goal as it is now.",
    response: designSchema,
    async handle({ path }) {
      const { spec, launchedVersion, grid, axes } = await openCampaign(path.id);
      return {
        spec: await specWithGoal(await database(), { id: path.id, spec }),
        modelVersion: launchedVersion,
        view: grid.plan.chart.view ?? 'heatmap',
        metric: grid.plan.chart.metric ?? grid.study.chart.metric,
        axes: axes.map((axis) => thinAxis(axis, MAX_AXIS_VALUES)),
        constants: constantValues(grid, axes),
        inputs: grid.plan.inputs.map(({ column, name, hash, assumed }) => ({
          column,
          name,
          hash,
          assumed,
        })),
      };
    },
  }),
  route({
    method: 'GET',
    path: '/campaigns/{id}/study',
    summary:
      "A campaign's study, with the spec's variables among its parameters. The server need not have its module.",
    response: studySchema,
    handle: async ({ path }) => describeStudy((await openCampaign(path.id)).grid.study),
  }),
  route({
    method: 'GET',
    path: '/campaigns/{id}/progress',
    summary: 'Points stored, and their rate, over the time since the launch.',
    response: progressSchema,
    handle: async ({ path }) => progressHistory(await database(), (await openCampaign(path.id)).id),
  }),
];
