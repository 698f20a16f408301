/** x86-64 machine code to the core's operations, through the iced decoder. */
import {
  FIRST_CONTROL_REGISTER,
  FIRST_FP_REGISTER,
  FLAGS_REGISTER,
  Kind,
  NO_OPERATION,
  type Operation,
} from '@softsweep/microarch';
import iced from 'iced-x86';

const {
  Decoder,
  DecoderOptions,
  FlowControl,
  InstructionInfoFactory,
  Mnemonic,
  OpAccess,
  OpKind,
  Register,
  RegisterExt,
} = iced;

/** The x87 stack is renamed by position, which a trace does not show, so it counts as one register. */
const X87_REGISTER = FIRST_CONTROL_REGISTER - 1;
const INERT = /^(nop|endbr|prefetch|vzero|pause|reservednop|[lsm]fence|f?xsave|f?xrstor)/;
const PLAIN_MOVE = /^(v?mov|v?p?broadcast|v?lddqu|push|pop$|popf|leave|fld$|fstp?$|stos|lods)/;
const SYSTEM_CALL_ARGUMENTS = [
  Register.RAX,
  Register.RDI,
  Register.RSI,
  Register.RDX,
  Register.R10,
  Register.R8,
  Register.R9,
];
const READS = [
  OpAccess.Read,
  OpAccess.CondRead,
  OpAccess.ReadWrite,
  OpAccess.ReadCondWrite,
  OpAccess.CondWrite,
];
const WRITES = [OpAccess.Write, OpAccess.CondWrite, OpAccess.ReadWrite, OpAccess.ReadCondWrite];

const factory = new InstructionInfoFactory();

function registerOf(register: iced.Register): number | undefined {
  const full = RegisterExt.fullRegister(register);
  if (full >= Register.RAX && full <= Register.R15) return full - Register.RAX;
  if (full >= Register.ZMM0 && full <= Register.ZMM31)
    return FIRST_FP_REGISTER + full - Register.ZMM0;
  if (full >= Register.K0 && full <= Register.K7) return FLAGS_REGISTER + 1 + full - Register.K0;
  const isX87 =
    (full >= Register.ST0 && full <= Register.ST7) ||
    (full >= Register.MM0 && full <= Register.MM7);
  return isX87 ? X87_REGISTER : undefined;
}

function registersOf(registers: readonly iced.Register[]): number[] {
  return [...new Set(registers.flatMap((register) => registerOf(register) ?? []))];
}

function kindOf(
  flow: iced.FlowControl,
  name: string,
  { usesMemory, usesVectors }: { usesMemory: boolean; usesVectors: boolean },
): Kind {
  if (flow === FlowControl.ConditionalBranch) return Kind.branch;
  if (flow === FlowControl.IndirectBranch || flow === FlowControl.IndirectCall)
    return Kind.indirectBranch;
  if (flow !== FlowControl.Next) return Kind.jump;
  if (usesMemory && PLAIN_MOVE.test(name)) return Kind.none;
  if (usesVectors) return /div|sqrt/.test(name) && !/^v?rsqrt/.test(name) ? Kind.fpDivide : Kind.fp;
  if (/^i?div$/.test(name)) return Kind.divide;
  return /^(i?mul|mulx)$/.test(name) ? Kind.multiply : Kind.add;
}

function operationOf(instruction: iced.Instruction, info: iced.InstructionInfo): Operation {
  const name = Mnemonic[instruction.mnemonic].toLowerCase();
  if (INERT.test(name)) return NO_OPERATION;
  const used = (info.usedRegisters() as iced.UsedRegister[]).map(({ register, access }) => ({
    register,
    access,
  }));
  const memory = (info.usedMemory() as iced.UsedMemory[]).flatMap(({ base, index }) => [
    base,
    index,
  ]);
  // Writing 8 or 16 bits keeps the rest of the register, and so depends on it.
  const read = used.filter(
    ({ register, access }) =>
      READS.includes(access) || (access === OpAccess.Write && RegisterExt.size(register) < 4),
  );
  // A push, pop, call or return moves the stack pointer in the front end, and keeps no later access waiting.
  const isStackStep = (register: iced.Register): boolean =>
    register === Register.RSP && instruction.stackPointerIncrement !== 0;
  const written = used.filter(
    ({ register, access }) => WRITES.includes(access) && !isStackStep(register),
  );

  const addressSources = registersOf(memory);
  const operands = Array.from({ length: instruction.opCount }, (_, index) =>
    instruction.opKind(index) === OpKind.Register ? instruction.opRegister(index) : Register.None,
  );
  const isData = (register: number): boolean =>
    !addressSources.includes(register) ||
    (!PLAIN_MOVE.test(name) && registersOf(operands).includes(register));
  const sources = registersOf([
    ...read.map(({ register }) => register),
    ...(name === 'syscall' ? SYSTEM_CALL_ARGUMENTS : []),
  ]).filter(isData);
  const destinations = registersOf([
    ...written.map(({ register }) => register),
    ...(name === 'syscall' ? [Register.RAX] : []),
  ]);
  if (instruction.rflagsRead !== 0) sources.push(FLAGS_REGISTER);
  if (instruction.rflagsModified !== 0) destinations.push(FLAGS_REGISTER);
  if (/^fi?ld/.test(name) && !destinations.includes(X87_REGISTER)) destinations.push(X87_REGISTER);

  const usesVectors = [...sources, ...destinations].some(
    (register) => register >= FIRST_FP_REGISTER && register < FIRST_CONTROL_REGISTER,
  );
  return {
    kind: kindOf(instruction.flowControl, name, { usesMemory: memory.length > 0, usesVectors }),
    addressSources,
    sources,
    destinations,
  };
}

/** Undefined unless the bytes begin with an instruction of the length that was seen to run. */
export function decodeX86(bytes: Uint8Array, length: number): Operation | undefined {
  const decoder = new Decoder(64, bytes, DecoderOptions.None);
  const instruction = decoder.decode();
  const info = factory.info(instruction);
  try {
    return instruction.isInvalid || instruction.length !== length
      ? undefined
      : operationOf(instruction, info);
  } finally {
    for (const object of [info, instruction, decoder]) object.free();
  }
}
