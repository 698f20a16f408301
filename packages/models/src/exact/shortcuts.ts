/** The AVF and SOFR steps (Li et al., equations 1 to 3) beside the exact MTTF. */
import { loopAvf, type System } from '../loop/loop.ts';
import { exactMttfHours } from './loop-mttf.ts';

export interface ShortcutComparison {
  readonly mttfHours: number;
  readonly mttfAvfSofrHours: number;
  readonly mttfSofrHours: number;
  /** The AVF step, on one component. */
  readonly avfError: number;
  /** The SOFR step alone, given each component's exact MTTF. */
  readonly sofrError: number;
  readonly avfSofrError: number;
}

/** estimate / exact − 1, so positive is optimistic. Two infinite lifetimes agree. */
export function signedError(estimate: number, exact: number): number {
  return estimate === exact ? 0 : estimate / exact - 1;
}

export function compareShortcuts(system: System): ShortcutComparison {
  const { loop, components, ratePerHour } = system;
  const mttfHours = exactMttfHours(system);
  const componentHours =
    components === 1 ? mttfHours : exactMttfHours({ ...system, components: 1 });
  const componentAvfHours = 1 / (ratePerHour * loopAvf(loop));
  const mttfSofrHours = componentHours / components;
  const mttfAvfSofrHours = componentAvfHours / components;
  return {
    mttfHours,
    mttfAvfSofrHours,
    mttfSofrHours,
    avfError: signedError(componentAvfHours, componentHours),
    sofrError: signedError(mttfSofrHours, mttfHours),
    avfSofrError: signedError(mttfAvfSofrHours, mttfHours),
  };
}
