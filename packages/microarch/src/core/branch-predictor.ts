/**
 * A tournament of two tables of two-bit counters, one indexed by address and one by address and
 * global history. An indirect branch is predicted to go where it went last time.
 */
import type { CoreSettings } from './settings.ts';

const WEAKLY_NO = 1;

function train(counters: Uint8Array, index: number, isYes: boolean): void {
  counters[index] = isYes ? Math.min(3, counters[index]! + 1) : Math.max(0, counters[index]! - 1);
}

export class BranchPredictor {
  private readonly byAddress: Uint8Array;
  private readonly byHistory: Uint8Array;
  private readonly trustsHistory: Uint8Array;
  private readonly targets: Float64Array;
  private readonly indexMask: number;
  private readonly historyMask: number;
  private history = 0;

  constructor({ predictorEntries, historyBits }: CoreSettings) {
    this.byAddress = new Uint8Array(predictorEntries).fill(WEAKLY_NO);
    this.byHistory = this.byAddress.slice();
    this.trustsHistory = this.byAddress.slice();
    this.targets = new Float64Array(predictorEntries);
    this.indexMask = predictorEntries - 1;
    this.historyMask = 2 ** historyBits - 1;
  }

  /** Learns the outcome, and says whether it had predicted it. */
  foresawDirection(address: number, taken: boolean): boolean {
    const own = address & this.indexMask;
    const shared = (address ^ this.history) & this.indexMask;
    const isOwnRight = this.byAddress[own]! > WEAKLY_NO === taken;
    const isSharedRight = this.byHistory[shared]! > WEAKLY_NO === taken;
    const isRight = this.trustsHistory[own]! > WEAKLY_NO ? isSharedRight : isOwnRight;
    if (isOwnRight !== isSharedRight) train(this.trustsHistory, own, isSharedRight);
    train(this.byAddress, own, taken);
    train(this.byHistory, shared, taken);
    this.history = ((this.history << 1) | Number(taken)) & this.historyMask;
    return isRight;
  }

  foresawTarget(address: number, target: number): boolean {
    const index = address & this.indexMask;
    const isRight = this.targets[index] === target;
    this.targets[index] = target;
    return isRight;
  }
}
