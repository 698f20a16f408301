import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Kind, unitAvfs } from '@softsweep/microarch';
import { afterAll, describe, expect, test } from 'vitest';
import { decodeX86 } from '../src/record/decode-x86.ts';
import { LackeyLog } from '../src/record/lackey-log.ts';
import { recordProgram } from '../src/record/record-program.ts';

const [RAX, RCX, RDX, RBX, RSP, RSI, RDI, XMM0, XMM1, XMM2, FLAGS] = [
  0, 1, 2, 3, 4, 6, 7, 16, 17, 18, 48,
];

test.each([
  ['add rax, rbx', '4801d8', 'add', [], [RAX, RBX], [RAX, FLAGS]],
  ['xor eax, eax', '31c0', 'add', [], [], [RAX, FLAGS]],
  ['mov al, bl', '88d8', 'add', [], [RAX, RBX], [RAX]],
  ['mov rax, [rdi+rcx*8]', '488b04cf', 'none', [RCX, RDI], [], [RAX]],
  ['mov [rdi], rsi', '488937', 'none', [RDI], [RSI], []],
  ['add rax, [rdi]', '480307', 'add', [RDI], [RAX], [RAX, FLAGS]],
  ['lea rax, [rdi+rsi]', '488d0437', 'add', [], [RSI, RDI], [RAX]],
  ['cmove rax, rbx', '480f44c3', 'add', [], [RAX, RBX, FLAGS], [RAX]],
  ['imul rax, rbx', '480fafc3', 'multiply', [], [RAX, RBX], [RAX, FLAGS]],
  ['div rcx', '48f7f1', 'divide', [], [RAX, RCX, RDX], [RAX, RDX, FLAGS]],
  ['push rbx', '53', 'none', [RSP], [RBX], []],
  ['pop rbx', '5b', 'none', [RSP], [], [RBX]],
  ['mulsd xmm0, xmm1', 'f20f59c1', 'fp', [], [XMM0, XMM1], [XMM0]],
  ['vdivpd ymm0, ymm1, ymm2', 'c5f55ec2', 'fpDivide', [], [XMM1, XMM2], [XMM0]],
  ['movsd xmm0, [rdi]', 'f20f1007', 'none', [RDI], [], [XMM0]],
  ['jne', '7510', 'branch', [], [FLAGS], []],
  ['jmp rax', 'ffe0', 'indirectBranch', [], [RAX], []],
  ['ret', 'c3', 'jump', [RSP], [], []],
  ['nop [rax]', '0f1f00', 'none', [], [], []],
])('%s is decoded', (_, hex, kind, addressSources, sources, destinations) => {
  const operation = decodeX86(Buffer.from(`${hex}909090`, 'hex'), hex.length / 2);
  const sorted = (registers) => registers.toSorted((one, other) => one - other);
  expect([
    operation.kind,
    ...[operation.addressSources, operation.sources, operation.destinations].map(sorted),
  ]).toEqual([Kind[kind], addressSources, sources, destinations]);
});

test('code of another length than the one that ran is not trusted', () => {
  expect(decodeX86(Buffer.from('4801d8', 'hex'), 2)).toBeUndefined();
});

test("valgrind's log is parsed wherever its pieces break", () => {
  const text = Buffer.from(
    '==1== Lackey\nI  0401ab70,3\n M 1ffefffd48,8\n L 04000000,16\nInvalid\n',
  );
  for (let cut = 0; cut <= text.length; cut++) {
    const events = [];
    const note = (...event) => events.push(event);
    const log = new LackeyLog({ instruction: note, access: note, remark: note });
    log.write(text.subarray(0, cut));
    log.write(text.subarray(cut));
    expect(events).toEqual([
      ['==1== Lackey'],
      [0x401ab70, 3],
      [0x1ffefffd48, 8, false],
      [0x1ffefffd48, 8, true],
      [0x4000000, 16, false],
      ['Invalid'],
    ]);
  }
});

describe('under the real valgrind', () => {
  const folder = mkdtempSync(join(tmpdir(), 'softsweep-record-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  test('a dynamically linked program is decoded whole, and arithmetic shows in the FP unit', async () => {
    const window = { skip: 1.5e6, instructions: 3e5 };
    const loop = (body) =>
      recordProgram({ command: ['awk', `BEGIN { for (i = 0; i < 1e7; i++) ${body} }`], ...window });
    const [numbers, text] = await Promise.all([
      loop('x += sin(i) * exp(1 / (i + 1))'),
      loop('s = toupper("some words of plain text")'),
    ]);
    expect(numbers.assumed).toEqual([
      expect.stringMatching(
        /^300,000 instructions of awk .* after its first 1,500,000; it was then stopped$/,
      ),
    ]);
    expect(unitAvfs(numbers.profile, 'conservative').fp).toBeGreaterThan(
      2 * unitAvfs(text.profile, 'conservative').fp,
    );
  });

  test('a program that ends is measured to its last instruction', async () => {
    writeFileSync(join(folder, 'text'), 'soft errors '.repeat(500));
    const command = ['gzip', '-9', '-c', join(folder, 'text')];
    const counted = execFileSync(
      'valgrind',
      ['--tool=lackey', '--vex-guest-chase=no', '--log-fd=1', '--', ...command],
      { encoding: 'latin1' },
    );
    const { profile } = await recordProgram({ command });
    expect(
      profile.instructions / Number(/guest instrs: +([\d,]+)/.exec(counted)[1].replaceAll(',', '')),
    ).toBeCloseTo(1, 2);
  });

  test.each([
    [{ command: ['no-such-program'] }, 'valgrind could not start "no-such-program"'],
    [{ command: ['false'] }, '"false" failed with exit code 1, so nothing was kept'],
    [{ command: ['true'], skip: 1e9 }, 'skip fewer'],
    [{ command: ['true'], env: { PATH: folder } }, 'recording needs valgrind; install it'],
  ])('%j is refused', (recording, message) =>
    expect(recordProgram(recording)).rejects.toThrow(message),
  );
});
