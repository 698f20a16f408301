/** A ChampSim record has no opcode, so what it does is inferred from Pin's numbers for its registers. */
import {
  FIRST_CONTROL_REGISTER,
  FIRST_FP_REGISTER,
  FLAGS_REGISTER,
  Kind,
  type Operation,
  REGISTER_COUNT,
} from '@softsweep/microarch';

const PIN = { stackPointer: 6, flags: 25, instructionPointer: 26 };
const STACK_POINTER = PIN.stackPointer - 3;
const X87_REGISTER = FIRST_CONTROL_REGISTER - 1;

/** Pin numbers each part of a register apart. These are the whole registers of its numbers 27 to 58. */
const PARTS = [
  10, 10, 10, 9, 9, 9, 8, 8, 8, 7, 7, 7, 5, 4, 3, 6, 25, 26, 3, 3, 4, 4, 5, 5, 6, 6, 7, 8, 9, 10,
  25, 26,
];

/** As in Pin 3.22. Undefined for an empty slot, a segment register or the instruction pointer. */
function registerOf(pin: number): number | undefined {
  if (pin >= 27 && pin <= 58) return registerOf(PARTS[pin - 27]!);
  if (pin >= 59 && pin <= 82) return registerOf(11 + Math.floor((pin - 59) / 3));
  if (pin >= 3 && pin <= 18) return pin - 3;
  if (pin === PIN.flags) return FLAGS_REGISTER;
  if (pin <= PIN.instructionPointer) return undefined;
  if (pin >= 91 && pin <= 186) return FIRST_FP_REGISTER + ((pin - 91) % 32);
  if (pin >= 215 && pin <= 222) return X87_REGISTER;
  return FLAGS_REGISTER + 1 + (pin % (REGISTER_COUNT - FLAGS_REGISTER - 1));
}

function registersOf(pins: readonly number[]): number[] {
  return [...new Set(pins.flatMap((pin) => registerOf(pin) ?? []))];
}

const isInteger = (register: number): boolean => register < FIRST_FP_REGISTER;
const isFp = (register: number): boolean =>
  register >= FIRST_FP_REGISTER && register < FIRST_CONTROL_REGISTER;

export interface RecordShape {
  readonly destinations: readonly number[];
  readonly sources: readonly number[];
  readonly loads: boolean;
  readonly stores: boolean;
}

function kindOf(
  shape: RecordShape,
  sources: readonly number[],
  destinations: readonly number[],
): Kind {
  // The is-branch byte misses calls and returns; every branch writes the instruction pointer.
  if (shape.destinations.includes(PIN.instructionPointer)) {
    if (sources.includes(FLAGS_REGISTER)) return Kind.branch;
    const hasComputedTarget =
      sources.some((register) => register !== STACK_POINTER) ||
      (shape.loads && (shape.stores || sources.length === 0));
    return hasComputedTarget ? Kind.indirectBranch : Kind.jump;
  }
  const setsFlags = destinations.includes(FLAGS_REGISTER);
  if (shape.loads || shape.stores) {
    if (sources.some(isFp) && (destinations.some(isFp) || setsFlags)) return Kind.fp;
    return setsFlags ? Kind.add : Kind.none;
  }
  if (sources.some(isFp) || destinations.some(isFp)) return Kind.fp;
  return destinations.length > 0 ? Kind.add : Kind.none;
}

export function inferOperation(shape: RecordShape): Operation {
  const read = registersOf(shape.sources);
  const usesMemory = shape.loads || shape.stores;
  // A push or a pop moves the stack pointer in the front end, and keeps no later access waiting.
  const isStackStep = (register: number): boolean =>
    usesMemory && register === STACK_POINTER && read.includes(register);
  const destinations = registersOf(shape.destinations).filter((register) => !isStackStep(register));
  // The trace does not say which integer registers form the address, so all are taken to.
  const formsAddress = (register: number): boolean => usesMemory && isInteger(register);
  return {
    kind: kindOf(shape, read, destinations),
    addressSources: read.filter(formsAddress),
    sources: read.filter((register) => !formsAddress(register)),
    destinations,
  };
}
