#!/usr/bin/env node
import { existsSync, statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { type Result, resultOf, type Tally } from '../lib/checks/result';
import { errorMessage } from '../lib/text/format';
import { version } from '../package.json';
import { COMMANDS, type Command, LIST_OPTIONS, say } from './commands';
import { commandHelp, generalHelp, suggest } from './help';
import { OPTIONS, type OptionName, type Options, readOptions } from './options';
import { UsageError, warn } from './output';
import { takeLogin } from './web';

const EXIT: Record<Result, number> = { passed: 0, failed: 1, unknown: 2 };
const NAMES = Object.keys(COMMANDS);

// Read leniently at first, so that a fault in the options can be answered with the command's own.
const syntax = { options: OPTIONS, allowPositionals: true } as const;
const lenient = parseArgs({ ...syntax, strict: false, tokens: true });
const asksForHelp = lenient.positionals[0] === 'help';
const first = lenient.positionals[asksForHelp ? 1 : 0] ?? '';
/** No command has a dot, a colon or a slash, and every address has one. */
const looksLikeAddress = (word: string) => /[.:/]/.test(word);
const isAddress = looksLikeAddress(first);
const name = isAddress ? 'inspect' : NAMES.find((each) => each === first);
const command = COMMANDS[name ?? ''];

function parse() {
  for (const token of lenient.tokens) {
    if (token.kind !== 'option' || Object.hasOwn(OPTIONS, token.name)) continue;
    // The parser takes -json for four options.
    const [typed = ''] = process.argv[token.index + 2]?.split('=') ?? [];
    const known = [...(command?.options ?? []), ...Object.keys(OPTIONS)];
    const hint = suggest(typed.replace(/^-+/, ''), known, '--');
    throw new UsageError(`Unknown option '${typed}'.${hint}`);
  }
  try {
    return parseArgs(syntax);
  } catch (error) {
    throw new UsageError(`${errorMessage(error).split(/\.\s/)[0]}.`);
  }
}

/** An option that silently did nothing would pass for one that was obeyed. */
function checkOptions({ options: uses, formats = [] }: Command, options: Options): void {
  for (const option of Object.keys(options) as OptionName[]) {
    if (options[option] === undefined) continue;
    const users = NAMES.filter((each) => COMMANDS[each]?.options.includes(option));
    const message = `--${option} is not used by ${name}, only by ${users.join(', ')}.`;
    if (uses.includes(option)) {
      if (LIST_OPTIONS.includes(option) && !options.urls)
        warn(`--${option} is not used without --urls.`);
    }
    // Going on without these would judge other URLs, or print what a workflow cannot read.
    else if (option === 'urls' || option === 'format') throw new UsageError(message);
    else warn(message);
  }
  const { format, json, csv } = options;
  if (format !== undefined && !formats.includes(format)) {
    const hint = suggest(format, uses, '--') || suggest(format, formats);
    throw new UsageError(`--format takes ${formats.join(', ')}.${hint}`);
  }
  if (format && json) throw new UsageError('Choose --json or --format.');
  if (csv && uses.includes('csv') && (json || format))
    throw new UsageError(`Choose ${json ? '--json' : '--format'} or --csv.`);
}

/** Without a command, any other word would be looked up as a host. */
function checkAddress(word: string): void {
  if (existsSync(word) && statSync(word).isFile())
    throw new Error(`${word} is a file. Name a command first, such as lint or sitemap.`);
  if (!looksLikeAddress(word))
    throw new UsageError(`"${word}" is no address. A command comes first, a crawler after --as.`);
}

async function main(): Promise<Tally> {
  const { values, positionals } = parse();
  if (values.help || asksForHelp)
    return say(name && command ? commandHelp(name, command) : generalHelp());
  if (values.version) return say([version]);
  if (!command)
    throw new UsageError(
      first
        ? `"${first}" is not a command.${suggest(first, NAMES)}`
        : `Name a command, or give a page's address. The commands are ${NAMES.join(', ')}.`,
    );
  if (isAddress) positionals.forEach(checkAddress);
  const [rest, options] = [
    positionals.slice(isAddress ? 0 : 1).map(takeLogin),
    readOptions(values),
  ];
  checkOptions(command, options);
  // An `--until` names its file last.
  const inputs = [...rest, ...Object.values(options).flat()];
  if (inputs.filter((input) => /(^|=)-$/.test(`${input}`)).length > 1)
    throw new UsageError('Only one input can come from standard input.');
  return (await command.load())(rest, options);
}

// A reader such as `head` may leave early; the exit status still has to be ours.
process.stdout.on('error', () => {});

// No top-level await: the commands' chunks import from this one, and would wait for it for ever.
main()
  .catch((error) => {
    const pointer = ` See robots-lens ${name ? `${name} ` : ''}--help.`;
    warn(errorMessage(error) + (error instanceof UsageError ? pointer : ''));
    return { hasGaps: true };
  })
  .then((tally) => {
    process.exitCode = EXIT[resultOf(tally)];
  });
