/** An executed instruction, as every trace reader hands it to the core. */

/** What an instruction computes on, beside its loads and stores. A plain load or store needs nothing. */
export const Kind = {
  none: 0,
  add: 1,
  multiply: 2,
  divide: 3,
  fp: 4,
  fpDivide: 5,
  branch: 6,
  indirectBranch: 7,
  jump: 8,
} as const;
export type Kind = (typeof Kind)[keyof typeof Kind];

/** Architectural registers are numbered in one space: integer, floating point, then control. */
export const FIRST_FP_REGISTER = 16;
export const FIRST_CONTROL_REGISTER = 48;
export const REGISTER_COUNT = 64;
export const FLAGS_REGISTER = FIRST_CONTROL_REGISTER;

export const MAX_ACCESSES = 8;

/** What is the same each time an instruction runs. */
export interface Operation {
  /** `branch` is conditional; `jump` is a direct jump or call, a return, or a system call. */
  readonly kind: Kind;
  /** Registers that form its addresses, read when its first load or store issues. */
  readonly addressSources: readonly number[];
  readonly sources: readonly number[];
  readonly destinations: readonly number[];
}

export const NO_OPERATION: Operation = {
  kind: Kind.none,
  addressSources: [],
  sources: [],
  destinations: [],
};

/** A reader fills in one of these over and over, so that a trace allocates nothing. */
export class Instruction {
  address = 0;
  operation = NO_OPERATION;
  taken = false;
  readonly loads = new Float64Array(MAX_ACCESSES);
  loadCount = 0;
  readonly stores = new Float64Array(MAX_ACCESSES);
  storeCount = 0;
}
