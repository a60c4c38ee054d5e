import leven from 'leven';
import { COMMANDS, type Command } from './commands';
import { OPTIONS, type OptionName } from './options';

function columns(rows: (string | undefined)[][]): string[] {
  const width = Math.max(...rows.map(([left = '']) => left.length));
  return rows.map(([left = '', right = '']) => `  ${left.padEnd(width)}  ${right}`.trimEnd());
}

const exitStatus = (fails: string) => [
  'Exit status:',
  '  0  Nothing failed, and enough is known.',
  `  1  ${fails}`,
  '  2  Bad usage, or too much is not known to say.',
];

function optionRows(names: OptionName[], formats: string[] = []): string[] {
  const rows = names.map((name) => {
    const option = OPTIONS[name];
    const short = 'short' in option ? `-${option.short}, ` : '';
    return [
      `${short}--${name}${'value' in option ? ` <${option.value}>` : ''}`,
      name === 'format' ? `${option.about} ${formats.join(', ')}.` : option.about,
    ];
  });
  return ['Options:', ...columns(rows)];
}

const paragraphs = (...all: string[][]) =>
  all.filter((lines) => lines.length > 0).flatMap((lines, at) => (at ? ['', ...lines] : lines));

export const generalHelp = () =>
  paragraphs(
    [
      'Usage:',
      ...columns([
        ['robots-lens <url>', 'May Googlebot crawl and index this page, and why?'],
        ...Object.entries(COMMANDS).map(([name, { about }]) => [`robots-lens ${name}`, about[0]]),
      ]),
    ],
    ["For a command's arguments and options, run robots-lens <command> --help."],
    optionRows(['help', 'version']),
    exitStatus('Something is blocked or wrong.'),
    ['A login in a URL goes to that origin only. HTTP_PROXY, HTTPS_PROXY and NO_PROXY are obeyed.'],
  );

export function commandHelp(name: string, command: Command): string[] {
  const { forms, about, options, formats, fails, example } = command;
  const call = (rest: string) => `  robots-lens ${name} ${rest}`.trimEnd();
  return paragraphs(
    about,
    ['Usage:', ...forms.map(call)],
    optionRows([...options, 'help'], formats),
    fails ? exitStatus(fails) : [],
    ['Example:', call(example)],
  );
}

/** The extension's words, and other tools', for what a command does. */
const OTHER_WORDS = new Map([
  ['audit', 'report'],
  ['compare', 'diff'],
  ['test', 'check'],
  ['validate', 'lint'],
]);

/** A question that names the nearest of `known`, the first of equals, or nothing if none is near. */
export function suggest(typed: string, known: string[], prefix = ''): string {
  const word = typed.toLowerCase();
  const slips = (name: string) =>
    OTHER_WORDS.get(word) === name || (word.length > 2 && name.startsWith(word))
      ? 0
      : leven(word, name);
  const [nearest] = known.toSorted((a, b) => slips(a) - slips(b));
  return nearest && slips(nearest) <= Math.min(2, word.length / 2)
    ? ` Did you mean ${prefix}${nearest}?`
    : '';
}
