export {
  type Action,
  ACTIONS,
  controlCampaign,
  deleteCampaign,
  launchCampaign,
  StatusError,
} from './control.ts';
export { estimateLaunch, type LaunchEstimate } from './estimate.ts';
export { runLocally, serveLocally } from './local.ts';
export type { Log } from './log.ts';
export { whilePresent } from './presence.ts';
export { Runner } from './runner.ts';
export { whileFit } from './while-fit.ts';
export { readWebhookUrl } from './webhook/address.ts';
export { announceEnds } from './webhook/announce.ts';
