import type { ContentKind } from '../content';
import { type Directive, readValue } from '../lines';
import type { Robots } from '../parse';
import type { Finding } from './finding';

export interface LintedFile {
  body: Uint8Array;
  kind: ContentKind;
  robots: Robots;
  /** The non-empty Allow and Disallow lines. */
  rules: Directive[];
  truncated: boolean;
  /** `null` when a server sent none; absent when the file did not come from a server. */
  contentType?: string | null;
  /** Absent when the file could be any site's. */
  origin?: string;
  textOf(line: number): string;
}

export interface Hit {
  /** Absent when it concerns the whole file. */
  line?: number;
  detail?: string;
  /** Advice that takes the place of the rule's own. */
  fix?: string;
  /** The line's new text, or `null` to remove it. Set only when the fix is certain. */
  replacement?: string | null;
}

export interface LintRule extends Pick<Finding, 'id' | 'severity' | 'message' | 'fix'> {
  /** Its replacements change no verdict. Those of other rules make a line do what it says. */
  keepsVerdicts?: true;
  find(file: LintedFile): Hit[];
}

/** The directive's line with another value, keeping its layout and its comment. */
export function withValue(file: LintedFile, directive: Directive, value: string): string {
  const text = file.textOf(directive.line);
  const old = readValue(directive);
  const at = text.split('#')[0]?.lastIndexOf(old) ?? 0;
  return text.slice(0, at) + value + text.slice(at + old.length);
}
