/**
 * How two loops drift against each other. After m turns of one and n of the other they are nearly back
 * in step, and in that time each part of one has met only m evenly spaced places in the other. The mean
 * of their product then differs from its long-run mean by at most the product of their spreads, the one
 * cut into n parts and the other into m (Cauchy and Schwarz). That is the meeting's ripple.
 */
import { nearTurns } from './common-period.ts';
import type { Pulse } from './pulse.ts';

export interface Meeting {
  readonly hours: number;
  readonly ripple: number;
}

/** What it takes to see the ways in which the two loops meet. */
export interface Need {
  /** The time in which they have all been seen. */
  readonly hours: number;
  /** The last meeting before that. From each repeat of it to the next, the loops slip a little. */
  readonly stepHours: number;
  /** The time in which they slip by less than their bursts overlap for. */
  readonly strideHours: number;
}

/** Even the smoothest ripple is looked at this often in each of its waves. */
const LOOKS_PER_WAVE = 8;

function rippleOver(long: Pulse, short: Pulse, meetingHours: number): number {
  const turnsOf = ({ hours }: Pulse): number => Math.round(meetingHours / hours);
  return long.spreadOver(turnsOf(short)) * short.spreadOver(turnsOf(long));
}

export class Beat {
  /** From the soonest. The last is exact, and has no ripple. */
  readonly meetings: readonly Meeting[];
  private readonly long: Pulse;
  private readonly short: Pulse;

  constructor(one: Pulse, other: Pulse) {
    const [long, short] = one.hours >= other.hours ? [one, other] : [other, one];
    [this.long, this.short] = [long, short];
    this.meetings = nearTurns(long.hours, short.hours).map((turns, index, all) => ({
      hours: turns * long.hours,
      get ripple(): number {
        return index === all.length - 1 ? 0 : rippleOver(long, short, turns * long.hours);
      },
    }));
  }

  /** The need, if a ripple of `tolerance` may go unseen. */
  needFor(tolerance: number): Need {
    const { long, short, meetings } = this;
    const index = meetings.findIndex(({ ripple }) => ripple <= tolerance);
    const { hours } = meetings[index]!;
    if (index === 0) return { hours, stepHours: hours, strideHours: 0 };
    const stepHours = meetings[index - 1]!.hours;
    // By the next meeting the loops have slipped by one wave of the ripple.
    const waveHours = (short.hours * long.hours) / stepHours;
    const overlapHours = long.narrowestHours + short.narrowestHours;
    const share = Math.min(1 / LOOKS_PER_WAVE, overlapHours / 2 / waveHours);
    return { hours, stepHours, strideHours: share * hours };
  }

  /** The meetings up to `hours`, and the first in any case. */
  meetingsWithin(hours: number): Meeting[] {
    return this.meetings
      .filter((meeting, index) => index === 0 || meeting.hours <= hours)
      .map(({ hours, ripple }) => ({ hours, ripple }));
  }

  /** How far the loops' product at any one shift can be from its mean over all shifts, over `hours`. */
  rippleWithin(hours: number): number {
    const last = this.meetings.findLast((meeting) => meeting.hours <= hours) ?? this.meetings[0]!;
    return rippleOver(this.long, this.short, last.hours);
  }
}

/**
 * How far the mean over `hours` can be from the long-run mean. That time is made up of the longest
 * meetings that fit, each off by its ripple, and a rest that is shorter than any.
 */
export function errorOver(meetings: readonly Meeting[], hours: number): number {
  let [restHours, error] = [hours, 0];
  for (let index = meetings.length - 1; index >= 0; index--) {
    const meeting = meetings[index]!;
    const usedHours = Math.round(restHours / meeting.hours) * meeting.hours;
    error += usedHours * meeting.ripple;
    restHours = Math.abs(restHours - usedHours);
  }
  return (error + restHours * (1 + meetings[0]!.ripple)) / hours;
}
