/** The `workloads` section of a spec. Its names hide the built-in ones. */
import { InputError, matchName, suggestName } from '@softsweep/traces';
import type { InputKind, InputLibrary, ResolvedInput, Surroundings } from '../inputs.ts';
import { LIMITS } from '../limits.ts';
import type { SpecNode } from '../spec/spec-node.ts';
import { readNumber } from '../spec/values.ts';
import { BUILT_IN_WORKLOADS } from './built-in-workloads.ts';
import { packWorkload, type WorkloadPart } from './workload-content.ts';
import { FILE_OPTIONS, readWorkloadFile } from './workload-file.ts';

class WorkloadLibrary implements InputLibrary {
  readonly defined: readonly string[];
  private readonly definitions: ReadonlyMap<string, SpecNode>;
  private readonly surroundings: Surroundings;
  private readonly resolved = new Map<string, ResolvedInput>();
  private readonly depths = new Map<ResolvedInput, number>();

  constructor(definitions: ReadonlyMap<string, SpecNode>, surroundings: Surroundings) {
    this.definitions = definitions;
    this.defined = [...definitions.keys()];
    this.surroundings = surroundings;
  }

  async resolve(value: SpecNode): Promise<[string, ResolvedInput][]> {
    const name = this.properName(value);
    return [[name, await this.load(name, [])]];
  }

  async load(name: string, enclosing: readonly string[]): Promise<ResolvedInput> {
    const definition = this.definitions.get(name);
    const input =
      this.resolved.get(name) ??
      (definition
        ? await this.read(definition, [...enclosing, name])
        : BUILT_IN_WORKLOADS.get(name)!());
    this.resolved.set(name, input);
    return input;
  }

  private properName(value: SpecNode): string {
    const known = [...new Set([...this.defined, ...BUILT_IN_WORKLOADS.keys()])];
    const wanted = value.text();
    const name = this.definitions.has(wanted) ? wanted : matchName(wanted, known);
    if (name !== undefined) return name;
    const isPath = /\/|\.\w{2,4}$/.test(wanted);
    throw value.refuse(
      isPath
        ? `define a file under workloads, as mine: { file: ${wanted} }, and give that name here`
        : `there is no such workload; ${suggestName(wanted, known)}`,
    );
  }

  private async read(definition: SpecNode, enclosing: readonly string[]): Promise<ResolvedInput> {
    const entries = definition.entries(['segments', 'file', ...FILE_OPTIONS]);
    const file = entries.get('file');
    if (file) {
      definition.entries(['file', ...FILE_OPTIONS]);
      const { locateFile } = this.surroundings;
      if (!locateFile)
        throw file.refuse(
          'a spec sent over HTTP cannot name a path on the server; upload the file and give its name',
        );
      return readWorkloadFile(locateFile(file.label()), entries);
    }
    const segments = definition.required(
      'segments',
      '[{ duration: 8h, busy: 1 }], or else file: cpu.csv',
    );
    definition.entries(['segments']);
    if (segments.items().length === 0)
      throw segments.refuse('give at least one, such as { duration: 8h, busy: 1 }');
    const parts: WorkloadPart[] = [];
    for (const segment of segments.items()) parts.push(await this.readSegment(segment, enclosing));
    const input = packWorkload(parts);
    const depth = parts.reduce(
      (deepest, [, fill]) =>
        Math.max(deepest, typeof fill === 'number' ? 0 : 1 + (this.depths.get(fill) ?? 0)),
      0,
    );
    if (depth > LIMITS.nesting) throw tooDeep(definition);
    this.depths.set(input, depth);
    return input;
  }

  private async readSegment(
    segment: SpecNode,
    enclosing: readonly string[],
  ): Promise<WorkloadPart> {
    const entries = segment.entries(['duration', 'busy', 'workload']);
    const hours = readNumber(segment.required('duration', '8h'), { kind: 'duration' });
    const inner = entries.get('workload');
    if (!inner)
      return [
        hours,
        readNumber(segment.required('busy', '0.5'), { kind: 'number', min: 0, max: 1 }),
      ];
    if (entries.has('busy'))
      throw inner.refuse('a segment takes busy or workload, not both; remove one');
    const name = this.properName(inner);
    if (enclosing.includes(name)) {
      throw inner.refuse(
        `it would contain itself (${[...enclosing, name].join(' > ')}); name another workload`,
      );
    }
    if (enclosing.length > LIMITS.nesting) throw tooDeep(inner);
    return [hours, await this.load(name, enclosing)];
  }
}

function tooDeep({ place }: SpecNode): InputError {
  return new InputError(
    `workloads nest deeper than the limit of ${LIMITS.nesting} levels; flatten them`,
    place,
  );
}

export const workloads: InputKind = {
  section: 'workloads',
  async open(definitions, surroundings): Promise<InputLibrary> {
    const library = new WorkloadLibrary(definitions?.entries() ?? new Map(), surroundings);
    for (const name of library.defined) await library.load(name, []);
    return library;
  },
};
