import type { ParseArgsConfig } from 'node:util';
import { report } from './progress.js';

/** The options of a command, as `parseArgs` takes them. The shell adds `--help`. */
export type Options = NonNullable<ParseArgsConfig['options']>;

type Value<Option> = Option extends { type: 'boolean' } ? boolean : string;

/** The options that the user gave. */
type Values<O extends Options> = {
  readonly [Name in keyof O]?: O[Name] extends { multiple: true } ? Value<O[Name]>[] : Value<O[Name]>;
};

/** One of the commands of `demarc`. */
export interface Command<O extends Options = Options> {
  /** What `--help` prints. Its first line is the synopsis, which follows a usage error too. */
  readonly usage: string;
  readonly options: O;
  /** Throws a {@link UsageError} or a {@link Failure}. Results go to stdout, and everything else to stderr. */
  run(positionals: readonly string[], values: Values<O>): void | Promise<void>;
}

/** Types `run` from `options`. */
export function defineCommand<const O extends Options>(command: Command<O>): Command<O> {
  return command;
}

/** The command line is wrong. The shell prints the message and the synopsis, and exits with 2. */
export class UsageError extends Error {}

/** The command could not do its work. The shell prints the message without a stack, and exits with 1. */
export class Failure extends Error {}

/** Tells the user something that does not stop the command. */
export function warn(message: string): void {
  report(`warning: ${message}`);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
