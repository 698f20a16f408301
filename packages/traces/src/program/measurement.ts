import type { CoreSettings, MaskingProfile } from '@softsweep/microarch';

/** Which part of a run to measure, and on what core. */
export interface Window {
  readonly skip?: number;
  readonly instructions?: number;
  readonly core?: CoreSettings;
}

export interface Measurement {
  readonly profile: MaskingProfile;
  readonly assumed: readonly string[];
}
