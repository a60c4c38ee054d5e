#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { errorMessage } from '../lib/text/format';
import { version } from '../package.json';
import { check } from './check';
import { EXIT, type ExitCode, UsageError } from './exit';
import { HELP } from './help';
import { lint } from './lint';
import { print, warn } from './output';

const OPTIONS = {
  json: { type: 'boolean' },
  urls: { type: 'string', multiple: true },
  column: { type: 'string' },
  encoding: { type: 'string' },
  site: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function say(text: string): ExitCode {
  print(text.split('\n'));
  return EXIT.ok;
}

function readArguments() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${errorMessage(error).split(/\.\s/)[0]}.`);
  }
}

async function main(): Promise<ExitCode> {
  const {
    values,
    positionals: [command, ...rest],
  } = readArguments();
  if (values.help) return say(HELP);
  if (values.version) return say(version);
  // Keeping only the last of several lists would let a blocked URL through.
  const [urls, ...moreLists] = values.urls ?? [];
  if (moreLists.length > 0 || (urls && command !== 'check'))
    throw new UsageError('--urls takes one list, for check.');
  if (command === 'check') return check(rest, { ...values, urls });
  if (command === 'lint') return lint(rest, values);
  // The build puts the extension beside this script.
  if (command === 'extension-path')
    return say(fileURLToPath(new URL(/* @vite-ignore */ 'extension', import.meta.url)));
  throw new UsageError(
    command ? `"${command}" is not a command.` : 'Name a command: check, lint or extension-path.',
  );
}

// A reader such as `head` may leave early; the exit status still has to be ours.
process.stdout.on('error', () => {});

process.exitCode = await main().catch((error) => {
  warn(errorMessage(error) + (error instanceof UsageError ? ' See robots-lens --help.' : ''));
  return EXIT.noAnswer;
});
