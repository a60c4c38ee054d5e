import { type FieldMatch, matchField } from './fields';
import { bytesToOctets, octetsToText } from './octets';

export const MAX_FILE_BYTES = 512_000;
const MAX_LINE_BYTES = 16_663;

export interface Directive extends FieldMatch {
  /** 1-based. */
  line: number;
  /** The field name as written. */
  name: string;
  /** The value, one character per byte; `readValue` gives it as text. */
  octets: string;
  missingColon: boolean;
}

export interface Lines {
  /** All that is read of the file, as octets. */
  text: string;
  directives: Directive[];
  /** Numbers of the lines that hold something other than a directive or a comment. */
  unreadable: number[];
}

export function readValue(directive: Directive): string {
  return octetsToText(directive.octets);
}

export function readLines(body: Uint8Array): Lines {
  const start = bomLength(body);
  const text = bytesToOctets(body.subarray(start, MAX_FILE_BYTES));
  const lf = new Finder(text, '\n');
  const cr = new Finder(text, '\r');
  const nul = new Finder(text, '\0');
  const hash = new Finder(text, '#');
  const colon = new Finder(text, ':');
  const directives: Directive[] = [];
  const unreadable: number[] = [];
  let name = '';
  let match: FieldMatch = { field: 'unknown', misspelt: false };

  for (let at = 0, line = 1; at < text.length; line++) {
    const lineEnd = Math.min(lf.next(at), cr.next(at));
    const cut = Math.min(lineEnd, at + MAX_LINE_BYTES, nul.next(at), hash.next(at));
    const from = skipSpace(text, at, cut);
    const to = trimSpace(text, from, cut);
    at = lineEnd + (text.charCodeAt(lineEnd) === 13 && text.charCodeAt(lineEnd + 1) === 10 ? 2 : 1);
    if (from === to) continue;

    const missingColon = colon.next(from) >= to;
    const separator = missingColon ? gapBetweenTwoWords(text, from, to) : colon.next(from);
    if (separator <= from) {
      unreadable.push(line);
      continue;
    }
    // Most lines repeat the field of the line above, which saves the look-up.
    const written = text.slice(from, trimSpace(text, from, separator));
    if (written !== name) {
      name = written;
      match = matchField(name);
    }
    const octets = text.slice(skipSpace(text, separator + 1, to), to);
    const { field, misspelt } = match;
    directives.push({ line, field, name, octets, misspelt, missingColon });
  }
  return { text, directives, unreadable };
}

/** Remembers where a character comes next, so that the whole file is searched for it only once. */
class Finder {
  private position = -1;

  constructor(
    private readonly text: string,
    private readonly character: string,
  ) {}

  next(from: number): number {
    if (this.position < from) {
      const found = this.text.indexOf(this.character, from);
      this.position = found === -1 ? this.text.length : found;
    }
    return this.position;
  }
}

/** Google skips a partial byte order mark too. */
function bomLength(body: Uint8Array): number {
  if (body[0] !== 0xef) return 0;
  if (body[1] !== 0xbb) return 1;
  return body[2] === 0xbf ? 3 : 2;
}

/** Unlike the RFC, Google takes white space for the colon on a line of exactly two words. */
function gapBetweenTwoWords(text: string, from: number, to: number): number {
  const firstWord = /^([^ \t]+)[ \t]+[^ \t]+$/.exec(text.slice(from, to))?.[1];
  return firstWord ? from + firstWord.length : -1;
}

function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13);
}

function skipSpace(text: string, from: number, to: number): number {
  let at = from;
  while (at < to && isSpace(text.charCodeAt(at))) at++;
  return at;
}

function trimSpace(text: string, from: number, to: number): number {
  let at = to;
  while (at > from && isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}
