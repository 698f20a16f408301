import { execFileSync } from 'node:child_process';

function table() {
  const lines = execFileSync('ps', ['-A', '-o', 'pid=,ppid=,stat='], { encoding: 'utf8' })
    .trim()
    .split('\n');
  return lines
    .map((line) => line.trim().split(/\s+/))
    .filter(([, , state]) => !state.startsWith('Z'))
    .map(([pid, parent]) => ({ pid: Number(pid), parent: Number(parent) }));
}

/** These processes and all below them. */
export function withDescendants(...roots) {
  const all = table();
  const found = new Set(roots);
  for (const pid of found) {
    for (const child of all.filter(({ parent }) => parent === pid)) found.add(child.pid);
  }
  return [...found];
}

export function stillAlive(pids) {
  return table()
    .map(({ pid }) => pid)
    .filter((pid) => pids.includes(pid));
}

export function killAll(pids) {
  for (const pid of pids) {
    try {
      process.kill(pid, 'SIGKILL');
    } catch (error) {
      if (error.code !== 'ESRCH') throw error;
    }
  }
}
