/** YAML or JSON, however it was saved, to a tree of SpecNodes. */
import { decodeText, InputError, type Place, quote } from '@softsweep/input';
import {
  type Document,
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  parseDocument,
  type YAMLError,
} from 'yaml';
import { LIMITS } from '../limits.ts';
import { warnOfThousands } from './misreadings.ts';
import { SpecNode } from './spec-node.ts';

const STRING_TAG = 'tag:yaml.org,2002:str';
const MERGE_KEY = '<<';

const REMEDIES: Partial<Record<YAMLError['code'], string>> = {
  TAB_AS_INDENT: 'this line is indented with a tab; YAML needs spaces',
  DUPLICATE_KEY: 'this key appears twice; keep one, and give it a list if you want several values',
  MULTIPLE_DOCS: 'a second document starts here; keep one spec in a file',
  MULTILINE_IMPLICIT_KEY: 'this line is not a name: value pair; put # before a title or a comment',
  BLOCK_AS_IMPLICIT_KEY:
    'a value here holds a colon, or the next line is indented too far; quote the value, or align the line',
};

/**
 * Western text has its accents among plain letters. Other code pages, read as Windows-1252, come out
 * as runs of them, and a name or a path would be garbled.
 */
function checkCodePage(text: string, source: string, warnings: string[]): void {
  const lines = text.split('\n').map((line) => line.replace(/(^|\s)#.*/, ''));
  const garbled = lines.findIndex((line) => /[^\0-\x7f]{3}|[ÂÃ][^\0-\x7f]|\ufffd/.test(line));
  if (garbled >= 0) {
    throw new InputError(
      'this line is not UTF-8, and its code page cannot be told; save the file as UTF-8, or name the encoding with --encoding (such as windows-1251)',
      { source, line: garbled + 1 },
    );
  }
  const guessed = lines.findIndex((line) => /[^\0-\x7f]/.test(line));
  if (guessed >= 0) {
    warnings.push(
      `${source}:${guessed + 1}: not UTF-8, so read as Windows-1252; --encoding names another code page`,
    );
  }
}

function checkSize(bytes: number, source: string): void {
  if (bytes <= LIMITS.specBytes) return;
  throw new InputError(
    `the spec is over the limit of ${LIMITS.specBytes / 2 ** 20} MB; use ranges, and keep long inputs in files`,
    { source },
  );
}

export function specText(
  bytes: Uint8Array,
  source: string,
  encoding: string | undefined,
  warnings: string[],
): string {
  checkSize(bytes.length, source);
  const { text, guessedCodePage } = decodeText(bytes, source, encoding);
  checkSize(text.length, source);
  if (guessedCodePage) checkCodePage(text, source, warnings);
  return text;
}

function tooDeep(place: Place): InputError {
  return new InputError(
    `the spec nests deeper than the limit of ${LIMITS.nesting} levels; flatten it`,
    place,
  );
}

/** The parser recurses, so brackets are counted before it runs. */
function checkBrackets(text: string, source: string): void {
  let depth = 0;
  for (const token of new Lexer().lex(text)) {
    if (token === '[' || token === '{') depth++;
    else if (token === ']' || token === '}') depth--;
    if (depth > LIMITS.nesting) throw tooDeep({ source });
  }
}

/** YAML's merge key: a mapping's own entries win, and then those of the mappings that it merges, in order. */
function withMerged(
  own: ReadonlyMap<string, SpecNode>,
  merges: readonly SpecNode[],
): Map<string, SpecNode> {
  const merged = new Map<string, SpecNode>();
  for (const merge of merges) {
    for (const source of merge.isEmpty ? [merge] : merge.items()) {
      if (!source.isMap)
        throw source.refuse(
          'merge a mapping or a list of them, as in <<: *name or <<: [*one, *other]',
        );
      for (const [key, node] of source.entries()) if (!merged.has(key)) merged.set(key, node);
    }
  }
  return new Map([...merged, ...own]);
}

export interface ParsedSpec {
  readonly root: SpecNode;
  readonly document: Document;
}

export function parseSpec(text: string, source: string, warnings: string[] = []): ParsedSpec {
  checkBrackets(text, source);
  const lineCounter = new LineCounter();
  const document = parseDocument(text, {
    schema: 'failsafe',
    lineCounter,
    prettyErrors: false,
    uniqueKeys: false,
  });
  const placeAt = (offset = 0): Place => ({ source, line: lineCounter.linePos(offset).line });
  const [error] = document.errors;
  if (error) {
    if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(placeAt(error.pos[0]));
    const problem =
      REMEDIES[error.code] ??
      `this is not valid YAML or JSON (${error.message}); check the indentation, brackets and quotes`;
    throw new InputError(problem, placeAt(error.pos[0]));
  }

  const anchors = new Map<string, { node: SpecNode; values: number }>();
  // Programs write JSON lists with no spaces, and never mean thousands by them.
  const isJson = /^\s*\{\s*"/.test(text);
  let aliases = 0;
  let values = 0;

  function count(more: number, place: Place): void {
    values += more;
    if (values <= LIMITS.specValues && aliases <= LIMITS.aliases) return;
    throw new InputError(
      `the spec passes the limit of ${LIMITS.aliases} aliases or of ${LIMITS.specValues} values with aliases expanded; use ranges and named inputs`,
      place,
    );
  }

  function entriesOf(
    items: readonly { key: unknown; value: unknown }[],
    depth: number,
  ): Map<string, SpecNode> {
    const entries = new Map<string, SpecNode>();
    const merges: SpecNode[] = [];
    for (const { key, value } of items) {
      const place = placeAt((key as Node | null)?.range?.[0]);
      const written = convert('a key', key, place, depth);
      const name = written.label();
      if (name === MERGE_KEY && !written.isQuoted) {
        merges.push(convert(name, value, place, depth));
        continue;
      }
      if (entries.has(name))
        throw new InputError(`${quote(name)}: ${REMEDIES.DUPLICATE_KEY}`, place);
      entries.set(name, convert(name, value, place, depth));
    }
    return merges.length > 0 ? withMerged(entries, merges) : entries;
  }

  function convert(name: string, node: unknown, place: Place, depth: number): SpecNode {
    if (depth > LIMITS.nesting) throw tooDeep(place);
    if (isAlias(node)) {
      const target = anchors.get(node.source);
      if (!target)
        throw new InputError(
          `*${node.source} names no anchor above it; define &${node.source} first`,
          place,
        );
      aliases++;
      count(target.values, place);
      return new SpecNode(name, target.node.value, place, warnings, target.node.isQuoted);
    }
    const before = values;
    count(1, place);
    let converted: SpecNode;
    if (isMap(node)) {
      converted = new SpecNode(name, entriesOf(node.items, depth + 1), place, warnings);
    } else if (isSeq(node)) {
      const items = node.items.map((item) =>
        convert(name, item, placeAt((item as Node | null)?.range?.[0]), depth + 1),
      );
      converted = new SpecNode(name, items, place, warnings);
      if (node.flow && node.range && !isJson)
        warnOfThousands(converted, text.slice(node.range[0] + 1, node.range[1] - 1));
    } else {
      const written = isScalar(node) && typeof node.value === 'string' ? node.value.trim() : '';
      const isQuoted = isScalar(node) && (node.type !== 'PLAIN' || node.tag === STRING_TAG);
      const isNull = !isQuoted && /^(null|~)$/.test(written);
      converted = new SpecNode(name, isNull ? '' : written, place, warnings, isQuoted);
    }
    const anchor = (node as Node | null)?.anchor;
    if (anchor) anchors.set(anchor, { node: converted, values: values - before });
    return converted;
  }

  const root = convert('the spec', document.contents, placeAt(document.contents?.range[0]), 0);
  return { root, document };
}
