/** A part of a spec that knows where it was written, so that every refusal can name the line. */
import { describePlace, InputError, type Place, quote, suggestName } from '@softsweep/input';
import { LIMITS } from '../limits.ts';

/** Every scalar is kept as written: what `1e5` or `2024` means depends on where it stands. */
export type NodeValue = string | readonly SpecNode[] | ReadonlyMap<string, SpecNode>;

/** What has been said of a field that has no effect, or false once it has had one. */
const idleWarnings = new WeakMap<Place, string | false>();

export class SpecNode {
  /** The key that it stands under. */
  readonly name: string;
  readonly value: NodeValue;
  readonly place: Place;
  /** It is one value, and was written in quotes. */
  readonly isQuoted: boolean;
  private readonly warnings: string[];

  /** `warnings` receives whatever is said of how it was read. */
  constructor(
    name: string,
    value: NodeValue,
    place: Place,
    warnings: string[] = [],
    isQuoted = false,
  ) {
    this.name = name;
    this.value = value;
    this.place = place;
    this.warnings = warnings;
    this.isQuoted = isQuoted;
  }

  get isMap(): boolean {
    return this.value instanceof Map;
  }

  get isEmpty(): boolean {
    return this.value === '';
  }

  /** The same place in the spec, holding something else. */
  withValue(value: NodeValue, isQuoted = this.isQuoted): SpecNode {
    return new SpecNode(this.name, value, this.place, this.warnings, isQuoted);
  }

  /** Makes an error such as `sweep.yaml:7: count is -4; give a whole number of 1 or more`. */
  refuse(remedy: string): InputError {
    return new InputError(`${this.name} is ${this.describe()}; ${remedy}`, this.place);
  }

  warn(warning: string): void {
    this.warnings.push(`${describePlace(this.place)}: ${warning}`);
  }

  /**
   * Warns that the field has no effect, unless `reason` is false. Variables can make several inputs of
   * one definition, and the warning stands only if the field acts in none of them.
   */
  warnIfIdle(reason: string | false): void {
    const start = `${describePlace(this.place)}: ${this.name} has no effect, since `;
    const said = idleWarnings.get(this.place);
    if (said === undefined && reason) this.warnings.push(start + reason);
    if (said && !reason) this.warnings.splice(this.warnings.indexOf(said), 1);
    idleWarnings.set(this.place, reason && (said ?? start + reason));
  }

  text(): string {
    if (typeof this.value !== 'string' || this.isEmpty) throw this.refuse('give one value');
    return this.value;
  }

  /** A user's name for something: one line of bounded length. */
  label(): string {
    const text = this.text();
    if (text.length > LIMITS.nameLength || /[\p{Cc}\p{Cs}]/u.test(text)) {
      throw this.refuse(
        `give one line of text, within the limit of ${LIMITS.nameLength} characters`,
      );
    }
    return text;
  }

  /** A single value counts as a list of one, and nothing as an empty list. */
  items(): readonly SpecNode[] {
    if (this.isEmpty) return [];
    return Array.isArray(this.value) ? (this.value as readonly SpecNode[]) : [this];
  }

  /** The entries of a mapping. Given `known`, any other key is refused with the nearest valid one. */
  entries(known?: readonly string[]): ReadonlyMap<string, SpecNode> {
    if (this.isEmpty) return new Map();
    if (!this.isMap) {
      throw this.refuse(
        `give name: value pairs, such as ${known?.[0] ?? 'name'}: ..., with a space after the colon`,
      );
    }
    const entries = this.value as ReadonlyMap<string, SpecNode>;
    for (const key of entries.keys()) {
      if (known && !known.includes(key)) throw this.unknownKey(key, suggestName(key, known));
    }
    return entries;
  }

  /** Makes the error for one of its keys that means nothing here. */
  unknownKey(key: string, suggestion: string): InputError {
    const remedy = /^\d/.test(key)
      ? 'inside braces a comma ends a value, so write numbers with a decimal point'
      : suggestion;
    const { place } = this.entries().get(key)!;
    return new InputError(`${quote(key)} is not known in ${this.name}; ${remedy}`, place);
  }

  /** The entry under `key`, which must be there. */
  required(key: string, example: string): SpecNode {
    const node = this.entries().get(key);
    if (!node)
      throw new InputError(
        `${this.name} has no ${key}; add one, such as ${key}: ${example}`,
        this.place,
      );
    return node;
  }

  /** Its value with no places, to compare with another's. */
  plain(): unknown {
    if (typeof this.value === 'string') return this.value;
    return this.isMap
      ? [...this.entries()].map(([key, node]) => [key, node.plain()])
      : this.items().map((item) => item.plain());
  }

  private describe(): string {
    if (typeof this.value !== 'string') {
      return this.isMap ? 'a mapping' : this.items().length > 0 ? 'a list' : 'an empty list';
    }
    if (this.isEmpty) return 'empty';
    return /^[\w.+/%-]{1,60}$/.test(this.value) ? this.value : quote(this.value);
  }
}
