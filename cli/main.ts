#!/usr/bin/env node
import { fileURLToPath } from 'node:url';
import { type Result, resultOf, type Tally } from '../lib/checks/result';
import { errorMessage } from '../lib/text/format';
import { version } from '../package.json';
import { HELP } from './help';
import { type Options, readArguments } from './options';
import { print, UsageError, warn } from './output';

const EXIT: Record<Result, number> = { passed: 0, failed: 1, unknown: 2 };

type Command = (positionals: string[], options: Options) => Promise<Tally>;

async function say(text: string): Promise<Tally> {
  await print(text.split('\n'));
  return {};
}

const LIST_OPTIONS = ['urls', 'sheet', 'column', 'encoding'];

/** Each is loaded when it is used, with the readers that it needs. */
const COMMANDS = new Map<string, () => Promise<Command>>([
  ['check', async () => (await import('./check')).check],
  ['lint', async () => (await import('./lint')).lint],
  ['sitemap', async () => (await import('./sitemap')).sitemap],
  ['diff', async () => (await import('./diff')).diff],
  ['inspect', async () => (await import('./inspect')).inspect],
  ['report', async () => (await import('./report')).report],
  ['replay', async () => (await import('./replay')).replay],
  ['extension-path', async () => extensionPath],
]);

const USES: Record<string, string[]> = {
  check: ['json', 'strict', 'site', ...LIST_OPTIONS],
  lint: ['json', 'strict', 'format'],
  sitemap: ['json', 'strict', 'format', 'site', 'robots', 'as'],
  diff: ['json', 'strict', 'format'],
  inspect: ['json', 'csv', 'strict', 'site', 'robots', 'as', 'rate', ...LIST_OPTIONS],
  report: ['json', 'csv', 'format', 'as', 'ask-as', 'rate', 'pages', 'since', 'log'],
  replay: ['json', 'csv', 'format', 'strict', 'site', 'draft', 'until', 'confirm'],
};

/** The build puts the extension beside this script. */
const extensionPath = () =>
  say(fileURLToPath(new URL(/* @vite-ignore */ 'extension', import.meta.url)));

/** An option that silently did nothing would pass for one that was obeyed. */
function checkOptions(command: string, options: Options): void {
  const uses = USES[command] ?? [];
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined) continue;
    const users = Object.keys(USES).filter((each) => USES[each]?.includes(name));
    const message = `--${name} is not used by ${command}, only by ${users.join(', ')}.`;
    if (uses.includes(name)) {
      if (LIST_OPTIONS.includes(name) && !options.urls)
        warn(`--${name} is not used without --urls.`);
    }
    // Going on without these would judge other URLs, or print what a workflow cannot read.
    else if (name === 'urls' || name === 'format') throw new UsageError(message);
    else warn(message);
  }
  const formats = [
    ...(['report', 'replay'].includes(command) ? ['html', 'markdown'] : []),
    ...(command === 'replay' ? [] : ['github']),
  ];
  if (options.format !== undefined && !formats.includes(options.format))
    throw new UsageError(`--format takes ${formats.join(', ')}.`);
  if (options.csv && uses.includes('csv') && (options.json || options.format))
    throw new UsageError(`Choose ${options.json ? '--json' : '--format'} or --csv.`);
}

async function main(): Promise<Tally> {
  const { options, positionals } = readArguments();
  const [name, ...rest] = positionals;
  if (options.help) return say(HELP);
  if (options.version) return say(version);
  const command = COMMANDS.get(name ?? '');
  if (!name || !command)
    throw new UsageError(
      name ? `"${name}" is not a command.` : `Name a command: ${[...COMMANDS.keys()].join(', ')}.`,
    );
  checkOptions(name, options);
  // An `--until` names its file last.
  const inputs = [...rest, ...Object.values(options).flat()];
  if (inputs.filter((input) => /(^|=)-$/.test(`${input}`)).length > 1)
    throw new UsageError('Only one input can come from standard input.');
  return (await command())(rest, options);
}

// A reader such as `head` may leave early; the exit status still has to be ours.
process.stdout.on('error', () => {});

// No top-level await: the commands' chunks import from this one, and would wait for it for ever.
main()
  .catch((error) => {
    warn(errorMessage(error) + (error instanceof UsageError ? ' See robots-lens --help.' : ''));
    return { hasGaps: true };
  })
  .then((tally) => {
    process.exitCode = EXIT[resultOf(tally)];
  });
