/** Creating campaigns, and reading back the part of them that never changes. */
import { randomInt } from 'node:crypto';
import { type CompiledSpec, Grid, InputError, type Plan, quote } from '@softsweep/studies';
import { type Database, LONG_TRANSACTION } from './database.ts';
import { storeContents } from './inputs.ts';
import { type Layout, LAYOUT_FIELDS, layoutOf } from './layout.ts';

/** No vowels, so no words; no digits first, so no spreadsheet takes an id for a number. */
const LETTERS = 'bcdfghjkmnpqrstvwxz';
const SYMBOLS = `${LETTERS}23456789`;

export class NotFoundError extends InputError {}

export interface StoredCampaign {
  readonly id: string;
  readonly name: string;
  readonly spec: string;
  readonly grid: Grid;
  readonly layout: Layout;
}

export function newId(): string {
  const pick = (from: string): string => from[randomInt(from.length)]!;
  return pick(LETTERS) + Array.from({ length: 7 }, () => pick(SYMBOLS)).join('');
}

export function noSuchCampaign(id: string): NotFoundError {
  return new NotFoundError(`there is no campaign ${quote(id)}; softsweep list shows their ids`);
}

/** Checks the form of an id from a user, before it reaches a query. */
export function checkId(id: string): string {
  if (!/^\w+$/.test(id)) throw noSuchCampaign(id);
  return id;
}

/** One transaction: a launch is stored whole, as `queued`, or not at all. */
export async function createCampaign(
  database: Database,
  spec: CompiledSpec,
  localWorkerId?: string,
): Promise<string> {
  const { name, text, plan, contents } = spec;
  const grid = new Grid(plan);
  const id = newId();
  await database.prisma.$transaction(async (transaction) => {
    await storeContents(transaction, contents);
    await transaction.campaign.create({
      select: { id: true },
      data: {
        id,
        name,
        study: plan.study,
        modelVersion: plan.modelVersion,
        spec: text,
        plan: JSON.stringify(plan),
        points: grid.size,
        ...layoutOf(grid),
        localWorkerId,
        inputs: { createMany: { data: [...contents.keys()].map((hash) => ({ hash })) } },
      },
    });
  }, LONG_TRANSACTION);
  return id;
}

export async function loadCampaign(database: Database, id: string): Promise<StoredCampaign> {
  const row = await database.prisma.campaign.findUnique({
    where: { id: checkId(id) },
    select: { name: true, spec: true, plan: true, ...LAYOUT_FIELDS },
  });
  if (!row) throw noSuchCampaign(id);
  const { name, spec, plan, ...layout } = row;
  return { id, name, spec, grid: new Grid(JSON.parse(plan) as Plan), layout };
}
