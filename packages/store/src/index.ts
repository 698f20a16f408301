export {
  adoptCampaign,
  campaignRevision,
  createCampaign,
  loadCampaign,
  newId,
  noSuchCampaign,
  NotFoundError,
  type StoredCampaign,
} from './campaigns.ts';
export {
  type Attempt,
  beginAttempt,
  type Death,
  deathsIn,
  endAttempts,
  forgetDeaths,
} from './attempts.ts';
export {
  type Announcement,
  beginAnnouncing,
  claimAnnouncement,
  markAnnounced,
  postponeAnnouncement,
} from './announcements.ts';
export { type CampaignFilter, countCampaigns, listTags } from './campaign-search.ts';
export { checkTags, type LabelledSpec, withLabels } from './labels.ts';
export { relabelCampaign } from './relabel.ts';
export { checkStudyName, queryableStudies } from './campaign-study.ts';
export {
  dropCheckpoint,
  firstCheckpointed,
  loadCheckpoint,
  saveCheckpoint,
} from './checkpoints.ts';
export { Database } from './database.ts';
export { describeError, isOutage } from './failure.ts';
export { findCampaignId } from './find-campaign.ts';
export { ownQueue, type Queue } from './queue.ts';
export type { CampaignStatus } from './generated/client.ts';
export { findVerdict, goalOf, goalRevision, saveGoal, specWithGoal } from './goals.ts';
export type { Verdict } from '@softsweep/analysis';
export { fillHeatmap } from './heatmap.ts';
export { loadContent } from './inputs.ts';
export {
  campaignStatus,
  campaignsToRun,
  completeIfWhole,
  hasAdvanced,
  moveCampaign,
  noteAdvance,
  removeCampaign,
  requeueFailedPoints,
} from './lifecycle.ts';
export {
  campaignSummary,
  type CampaignSummary,
  isActive,
  listCampaigns,
  progressHistory,
  type ProgressSample,
} from './progress.ts';
export {
  countResults,
  MAX_PAGE_ROWS,
  readPoint,
  readResults,
  selectResults,
} from './read-results.ts';
export type { ResultQuery } from './result-scan.ts';
export { declaredStudies, resultScope, type Scope } from './result-scope.ts';
export { type PreparedQuery, prepareQuery } from './result-query.ts';
export { type NoteKind, noteKinds } from './notes.ts';
export { versionCounts } from './version-counts.ts';
export { addTiming, timingOf } from './timings.ts';
export { SetupError } from './setup-error.ts';
export {
  checkWorkers,
  type LiveWorker,
  liveWorkers,
  pulseWorker,
  removeWorker,
  retireWorker,
  threadsFor,
  WORKER_PULSE_MS,
  type WorkerIdentity,
} from './workers.ts';
export {
  type Finished,
  knownKeys,
  knownOutcomes,
  missingRanges,
  storeResults,
} from './write-results.ts';
export {
  type InputListing,
  listInputs,
  removeNamedInput,
  saveNamedInput,
  storedInputs,
  storedInputsVersion,
} from './named-inputs.ts';
export { campaignSource, loadContents } from './campaign-source.ts';
export { compareCampaigns } from './compare.ts';
export { findFindings, worstPoint } from './findings.ts';
export { heldAt } from './result-sql.ts';
export { type ResultContext, resultContext, resultWarnings } from './result-context.ts';
