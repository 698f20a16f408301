/** The server's one database, and the campaigns that it has lately been asked about. */
import {
  campaignStatus,
  Database,
  loadCampaign,
  noSuchCampaign,
  SetupError,
  type StoredCampaign,
} from '@softsweep/store';
import { varyingAxes, type VaryingAxis } from '@softsweep/studies';
import { LRUCache } from 'lru-cache';

export interface OpenCampaign extends StoredCampaign {
  readonly axes: readonly VaryingAxis[];
}

let opening: Promise<Database> | undefined;

export async function database(): Promise<Database> {
  const url = process.env.DATABASE_URL;
  if (!url) throw new SetupError('DATABASE_URL is not set; start the dashboard with softsweep up');
  opening ??= Database.open(url).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  return opening;
}

const campaigns = new LRUCache<string, OpenCampaign>({
  max: 16,
  ignoreFetchAbort: true,
  async fetchMethod(id): Promise<OpenCampaign> {
    const campaign = await loadCampaign(await database(), id);
    return { ...campaign, axes: varyingAxes(campaign.grid) };
  },
});

/** A campaign never changes, but it may have been deleted. */
export async function openCampaign(id: string): Promise<OpenCampaign> {
  if (!(await campaignStatus(await database(), id))) throw noSuchCampaign(id);
  return campaigns.forceFetch(id);
}
