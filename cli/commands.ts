import { fileURLToPath } from 'node:url';
import type { Tally } from '../lib/checks/result';
import type { OptionName, Options } from './options';
import { print } from './output';

export interface Command {
  /** Its arguments, for each way to call it. */
  forms: string[];
  /** The first line also stands in the list of commands. */
  about: string[];
  options: OptionName[];
  /** What `--format` takes. */
  formats?: string[];
  /** When it exits with 1. */
  fails?: string;
  example: string;
  /** Loads it only now, with the readers that it needs. */
  load(): Promise<(positionals: string[], options: Options) => Promise<Tally>>;
}

export const LIST_OPTIONS: OptionName[] = ['urls', 'sheet', 'column', 'encoding'];

export const COMMANDS: Record<string, Command> = {
  inspect: {
    forms: ['<url>...', '--urls <list>'],
    about: [
      'Say whether a page may be crawled and indexed, and why.',
      "It fetches only what robots.txt allows. With --as, it sends that crawler's User-Agent.",
    ],
    options: ['as', 'robots', 'site', ...LIST_OPTIONS, 'rate', 'strict', 'json', 'csv'],
    fails: 'A page cannot be indexed.',
    example: 'https://example.com/shop --as Bingbot',
    load: async () => (await import('./inspect')).inspect,
  },
  report: {
    forms: ['<site>'],
    about: ['Audit a site or a folder, and list its problems with their fixes.'],
    options: ['as', 'ask-as', 'pages', 'rate', 'since', 'log', 'json', 'csv', 'format'],
    formats: ['html', 'markdown', 'github'],
    fails: 'An error was found.',
    example: 'example.com --format html > report.html',
    load: async () => (await import('./report')).report,
  },
  check: {
    forms: ['<file|url|-> <crawler> <path|url>...', '<file|url|-> <crawler> --urls <list>'],
    about: [
      'Judge paths by a robots.txt, and name the deciding line.',
      'The crawler is a token such as Googlebot, or a whole User-Agent string.',
    ],
    options: ['site', ...LIST_OPTIONS, 'strict', 'json'],
    fails: 'A path is blocked.',
    example: 'public/robots.txt Googlebot / /shop /blog',
    load: async () => (await import('./check')).check,
  },
  lint: {
    forms: ['<file|url|->'],
    about: ['Say what is wrong with a robots.txt.'],
    options: ['strict', 'json', 'format'],
    formats: ['github'],
    fails: 'An error was found.',
    example: 'public/robots.txt',
    load: async () => (await import('./lint')).lint,
  },
  diff: {
    forms: ['<old> <new> [crawler...]'],
    about: ['Say which verdicts differ between two files.', 'Each is a file, a URL or -.'],
    options: ['strict', 'json', 'format'],
    formats: ['github'],
    fails: 'A verdict changes.',
    example: 'https://example.com public/robots.txt',
    load: async () => (await import('./diff')).diff,
  },
  sitemap: {
    forms: ['<file|url|->'],
    about: [
      'Check sitemaps, and list their URLs that are blocked.',
      "A site's address stands for the sitemaps that its robots.txt names.",
    ],
    options: ['as', 'robots', 'site', 'strict', 'json', 'format'],
    formats: ['github'],
    fails: 'An error was found.',
    example: 'https://example.com',
    load: async () => (await import('./sitemap')).sitemap,
  },
  replay: {
    forms: ['<file|url> <log>...'],
    about: [
      'Say which crawlers an access log shows, and which ignored robots.txt.',
      'A log may be gzip, a folder or -.',
    ],
    options: ['site', 'draft', 'until', 'confirm', 'strict', 'json', 'csv', 'format'],
    formats: ['html', 'markdown'],
    fails: 'A request was forbidden.',
    example: 'https://example.com /var/log/nginx/access.log*',
    load: async () => (await import('./replay')).replay,
  },
  'extension-path': {
    forms: [''],
    about: ['Print the folder of the Chromium extension, to load it unpacked.'],
    options: [],
    example: '',
    // The build puts the extension beside this script.
    load: async () => () =>
      say([fileURLToPath(new URL(/* @vite-ignore */ 'extension', import.meta.url))]),
  },
};

export const say = (lines: string[]): Promise<Tally> => print(lines).then(() => ({}));
