import { printable } from '../lib/text/printable';

/** Everything goes through `printable`, since a site's text must not steer the terminal. */
export function print(lines: readonly string[]): void {
  process.stdout.write(lines.map((line) => `${printable(line)}\n`).join(''));
}

export function printJson(fields: object): void {
  print(JSON.stringify({ version: 1, ...fields }, null, 2).split('\n'));
}

export function warn(message: string): void {
  process.stderr.write(`robots-lens: ${printable(message)}\n`);
}
