/** What the names of columns and metrics say of their contents. The patterns match the output of `wordsOf`. */
import type { UtilisationUnit } from '../options/utilisation-options.ts';

export const CPU = /\b(v?cpus?|processor)\b/;
export const UTILISATION =
  /\b(util\w*|usage|used|busy|active|activity|vulnerability|avf|idle|pct|perc|percent\w*)\b|%/;
/** One of the states that add up to busy time; alone it would understate it. */
export const ONE_STATE =
  /\b(user|usr|system|sys|nice|iowait|steal|stolen|irqs?|softirq|guest|other|interrupt|wait?|stl|hiq|siq)\b|^(% )?(us|sy|ni|wa|st)$/;
export const IO_WAIT = /\b(iowait|io wait)\b|^(% )?(wa|wai|wait|wio)( %)?$|\b(usage|cpu) wait?$/;
export const STOLEN = /\b(steal|stolen|stl)\b|^(% )?st$/;

const PLAIN_VALUE = /^(values?|average|avg|mean|load|total|v|y)\b/;
const OTHER_RESOURCE =
  /\b(mem\w*|ram|swap|disk|net\w*|io|gpu|storage|temp\w*|power|requests?|latency)\b/;
const OTHER_MEASURE =
  /\b(cores|m?hz|m hz|ghz|[kmg]i?b|bytes|capacity|provisioned|count|credits?|interval|id|index|load ?(avg|average|1|5|15))\b/;
const IDLE = /\bidle\b/;
const OTHER_IDLE =
  /\b(idl|[a-z]*(cpu|pct)idle|idle(time|pct|cpu|perc[a-z]*)|leerlauf\w*|inactif|inactivo|ocioso)\b|^% id$|^id %$|\bcpu (free|unused)\b|\b(free|unused) cpu\b/;
/** A name that mentions idle time only to leave it out. */
const NOT_IDLE = /(?<![a-z])(cpu)?(non|not|no|except)[\s_.-]?idle|![=~]\s*\W?idle/i;
const CAMEL_NOT_IDLE = /No[nt]Idle/;
/** `100 - x` turns a share round, but `Server 1 - CPU idle` and `1-minute idle` are only names. */
const SUBTRACTION =
  /(?<![\w.-])(100|(?<![\p{L}\d] )1)(\.0+)?\s*%?\)?\s*-(?!(min|sec|hour))(?=.*idle)|diffSeries\(\s*constantLine\(/giu;
/** So do a negative factor, and the size of `x - 100`. */
const NEGATION =
  /scale\(.*,\s*-|\*\s*\(?-\s*\d|(^|\()\s*-\s*(\d[\d.]*\s*\*|[(a-z])|\babs(olute)?\(.*idle.*-\s*(1|100)\b/i;
/** One word of a time's name, or of the name of one of its parts. */
export const TIME_WORD =
  /^(time|times|timestamps?|date|datetime|clock|ts|t|epoch|elapsed|zeit|uhrzeit|datum|utc?|m?jd|yr|year|mo|month|da|day|doy|hhmm(ss)?|hr|hour|mn|minute|sec|seconds?)$/;

/** A name in lower-case words: `CPUUsage_pct` is `cpu usage pct`. */
export function wordsOf(name: string): string {
  return name
    .slice(0, 400)
    .replace(/^system\.(?=cpu\.)/, '')
    .replace(/([a-z])([A-Z])|([A-Z]{2})([A-Z][a-z]{2})/g, '$1$3 $2$4')
    .toLowerCase()
    .replace(/%/g, ' % ')
    .replace(/[^\p{L}\p{N}%]+/gu, ' ')
    .trim();
}

export function mentionsIdle(name: string): boolean {
  const words = wordsOf(name);
  return IDLE.test(words) || OTHER_IDLE.test(words);
}

/** Whether a name, or a query, stands for idle time itself and not for what remains of it. */
export function saysIdle(name: string): boolean {
  if (!mentionsIdle(name)) return false;
  const text = name.slice(0, 400);
  const query = text.replace(/\{[^}]*\}/g, (filter) => (/idle/i.test(filter) ? '{idle}' : ''));
  const reversals = (query.match(SUBTRACTION)?.length ?? 0) + Number(NEGATION.test(query));
  const isLeftOut = NOT_IDLE.test(text) || CAMEL_NOT_IDLE.test(text);
  return (reversals + Number(isLeftOut)) % 2 === 0;
}

export function unitNamedIn(words: string): UtilisationUnit | undefined {
  if (/%|\b(pct|perc|percent\w*)\b/.test(words)) return 'percent';
  return /\b(fraction|ratio)\b/.test(words) ? 'fraction' : undefined;
}

/** Only the words that say what is measured, out of a text that may also name a machine. */
export function measureIn(text: string): string {
  const known = [CPU, UTILISATION, ONE_STATE, OTHER_RESOURCE, OTHER_IDLE];
  return wordsOf(text)
    .split(' ')
    .filter((word) => !/\d/.test(word) && known.some((pattern) => pattern.test(word)))
    .join(' ');
}

/** Whether a name could be that of a processor's whole utilisation. */
export function isPlausible(words: string): boolean {
  return (
    !OTHER_RESOURCE.test(words) &&
    !ONE_STATE.test(words) &&
    (!OTHER_MEASURE.test(words) || OTHER_IDLE.test(words))
  );
}

/** The items whose names are likeliest to mean a processor's utilisation; none if no name says so. */
export function likeliest<Item extends { readonly words: string }>(items: readonly Item[]): Item[] {
  const plausible = items.filter(({ words }) => isPlausible(words));
  const tests: ((words: string) => boolean)[] = [
    (words) => IDLE.test(words),
    (words) => CPU.test(words) && UTILISATION.test(words),
    (words) => OTHER_IDLE.test(words),
    (words) => CPU.test(words) || UTILISATION.test(words),
    (words) => PLAIN_VALUE.test(words),
  ];
  const matches = tests.map((test) => plausible.filter(({ words }) => test(words)));
  return matches.find((found) => found.length > 0) ?? [];
}
