import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { Failure, messageOf, UsageError, type Command } from './command.js';
import { report } from './progress.js';

const COMMANDS = new Map<string, () => Promise<{ command: Command }>>([
  ['types', () => import('../types/command.js')],
  ['openapi', () => import('../openapi/command.js')],
  ['exposure', () => import('../exposure/command.js')],
  ['import', () => import('../import/command.js')],
]);

const USAGE = `Usage: demarc <command> [options]

  types     Write the exact type of every group of your classes
  openapi   Write the OpenAPI document of an exported app
  exposure  Write who can read and who can write each field of an exported app
  import    Write classes from JSON Schema, Swagger 2 or OpenAPI 3

  -h, --help      Show this, or after a command its options
  -v, --version   Show the version`;

/** Runs a command line, and gives the exit code. */
export async function runShell([name, ...args]: readonly string[]): Promise<number> {
  if (name === '--help' || name === '-h' || name === 'help') return print(USAGE);
  if (name === '--version' || name === '-v')
    return print(JSON.parse(readFileSync(path.join(__dirname, '../../../package.json'), 'utf8')).version);
  const load = COMMANDS.get(name ?? '');
  if (!load) return complain(2, name === undefined ? USAGE : `demarc has no command "${name}".\n\n${USAGE}`);

  const { command } = await load();
  try {
    const { positionals, values } = parse(command, args);
    if (values.help) return print(command.usage);
    // `parseArgs` has checked the values against the command's options.
    await command.run(positionals, values as Parameters<Command['run']>[1]);
    return 0;
  } catch (error) {
    if (error instanceof UsageError) {
      const [synopsis] = command.usage.split('\n');
      return complain(2, `demarc ${name}: ${error.message}\n${synopsis}\nSee demarc ${name} --help.`);
    }
    // Anything else is a bug in the tool, and its stack is worth a report.
    const stack = error instanceof Error && !(error instanceof Failure) ? error.stack : undefined;
    return complain(1, `demarc ${name}: ${stack ?? messageOf(error)}`);
  }
}

function parse(command: Command, args: string[]): { positionals: string[]; values: Record<string, unknown> } {
  try {
    const options = { ...command.options, help: { type: 'boolean', short: 'h' } } as const;
    return parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/ To specify a positional.*/s, ''));
  }
}

function print(text: string): number {
  process.stdout.write(`${text.trimEnd()}\n`);
  return 0;
}

function complain(code: number, text: string): number {
  report(text);
  return code;
}
