/** The flags that set or change a goal. */
import type { GoalChange } from '@softsweep/engine';
import { type Command, Option } from 'commander';
import { collect } from './options.ts';

export interface GoalOptions {
  /** It is false for `--no-goal`. */
  readonly goal?: readonly string[] | false;
  readonly forAll?: readonly string[];
  readonly minimise?: readonly string[];
  readonly maximise?: readonly string[];
  readonly requireGoal?: boolean;
  readonly refuseDoubt?: boolean;
}

function collectNames(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...value.split(',')];
}

export function takingGoal(command: Command): Command {
  return command
    .option(
      '--goal <condition>',
      "a condition that a design must meet, such as 'fit<100', in place of the goal's own; may be repeated",
      (value: string, earlier?: string[] | false) => collect(value, earlier || []),
    )
    .option('--for-all <axes>', 'the axes over which the conditions must all hold', collectNames)
    .option('--minimise <names>', 'what the best design has least of', collectNames)
    .option('--maximise <names>', 'what the best design has most of', collectNames)
    .option('--no-goal', 'leave the goal out');
}

export function requiringGoal(command: Command): Command {
  return command
    .option('--require-goal', 'exit with 1 unless some design meets the goal')
    .addOption(
      new Option(
        '--refuse-doubt',
        'as --require-goal, but a design in doubt does not count',
      ).implies({ requireGoal: true }),
    );
}

export function goalChangeOf({ goal, forAll, minimise, maximise }: GoalOptions): GoalChange {
  return goal === false ? null : { where: goal, forAll, minimise, maximise };
}
