/**
 * The text of `sar`, `mpstat` and `pidstat`. A banner gives the host and the date. Then come sections, each
 * under a header that starts with a time, of which only those with `%idle` or `%CPU` are about processors.
 */
import { InputError } from '@softsweep/input';
import type { TextTool } from '../table/line-reader.ts';
import { parseStamp, withPlainClock } from '../table/stamp.ts';
import { MS_PER_DAY } from '../utilisation/steps.ts';
import { BrokenLines, isNumber, rearranger, wordsIn } from './console-text.ts';

const BANNER = /^\W*(?:linux|sunos|aix|hp-ux|darwin)[\s,;]/i;
const CLOCK =
  /^"?(\d\d?)[:.](\d\d)[:.](\d\d)(?:[\s,;"]+([ap]m)\b)?(?: [a-z]{3,4}(?= {2,}(?:cpu|all|\d+) ))?/i;
const VALUE = /^%(idle|cpu)$/i;
const PROCESS_LABEL = /^(pid|tgid|tid|command)$/i;
const PROCESS_NOTES = [
  'pidstat counts 100 % for each processor; for a share of several, give their number with the option processors',
  'unless it is given -p, pidstat leaves out the times at which a process is idle',
];

interface TimedLine {
  readonly clock: string;
  readonly words: readonly string[];
}

/** Summaries start with a word in the user's language, so they are known by having no time. */
function timedLine(text: string, hasCommas: boolean): TimedLine | undefined {
  // pidstat -h has no time in its header.
  const line = withPlainClock(text.trimStart()).replace(/^# *Time\b/, '00:00:00');
  const [whole, hour, minute, second, half] = CLOCK.exec(line) ?? [];
  if (whole === undefined) return undefined;
  const rest = line.slice(whole.length);
  return {
    clock: `${hour}:${minute}:${second}${half ? ` ${half}` : ''}`,
    words: wordsIn(hasCommas ? rest.replaceAll(',', ' ') : rest),
  };
}

function isProcessorHeader(words: readonly string[]): boolean {
  return words.some((word) => VALUE.test(word)) && !/^node$/i.test(words[0]!);
}

function readBanner(text: string): { host: string; date: string } {
  const words = wordsIn(text.replaceAll(',', ' '));
  return {
    host: /\(([^)]*)\)/.exec(text)?.[1] ?? words[1] ?? '',
    date: words.findLast((word) => parseStamp(word)?.date) ?? '',
  };
}

export const sar: TextTool = (head, context) => {
  const headerLine = head.find(
    (text) =>
      /%idle|\b(pid|tid)\b.*%cpu/i.test(text) &&
      isProcessorHeader(timedLine(text, true)?.words ?? []),
  );
  if (headerLine === undefined) {
    const isOtherReport =
      head.some((text) => BANNER.test(text) && /\(\d+ CPU\)/i.test(text)) &&
      !head.some((text) => /idle/i.test(text));
    if (!isOtherReport) return undefined;
    throw new InputError(
      'this report of sysstat has no column %idle; export the processors with sar -u',
      { source: context.source },
    );
  }
  const hasCommas = /\w,+%/.test(headerLine.replaceAll('"', ''));
  const names = timedLine(headerLine, hasCommas)!.words;
  const isPidstat = !names.some((name) => /^%idle$/i.test(name));
  const broken = new BrokenLines();
  let banner = { host: '', date: '' };
  let section: { width: number; arrange: ReturnType<typeof rearranger> } | undefined;
  let laterDays = 0;
  let lastMs = 0;

  /** The date is written once, so a clock that falls back by half a day has passed midnight. */
  function follow(clock: string): void {
    const ms = parseStamp(clock)?.clockMs ?? lastMs;
    if (ms < lastMs - MS_PER_DAY / 2) laterDays++;
    lastMs = ms;
  }

  return {
    layout: {
      tool: isPidstat ? 'pidstat' : 'sar or mpstat',
      names: ['time', 'host', ...names],
      values: names.filter((name) => VALUE.test(name)),
      unit: 'percent',
      labels: [
        'host',
        ...names.filter((name) => (isPidstat ? PROCESS_LABEL : /^cpu$/i).test(name)),
      ],
      notes: isPidstat ? PROCESS_NOTES.slice(context.options.processors === undefined ? 0 : 1) : [],
      dateOrder: 'mdy',
    },
    read(text, line) {
      if (BANNER.test(text)) [banner, laterDays, lastMs] = [readBanner(text), 0, 0];
      const { clock, words } = timedLine(text, hasCommas) ?? {};
      if (!clock || !words || /^(linux|unix|com)\b/i.test(words[0] ?? '')) return;
      if (words.length > 1 && !words.some(isNumber)) {
        const isWanted = isProcessorHeader(words);
        section = isWanted ? { width: words.length, arrange: rearranger(words, names) } : undefined;
        if (isWanted && !text.startsWith('#')) follow(clock);
      } else if (
        section &&
        (words.length < section.width || (words.length > section.width && !isPidstat))
      )
        broken.add(line);
      else if (section) {
        follow(clock);
        const time = `${banner.date} ${clock}`.trim();
        context.emit({ line, cells: [time, banner.host, ...section.arrange(words)], laterDays });
      }
    },
    end: () => broken.report(context),
  };
};
