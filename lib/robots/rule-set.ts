import { matches } from './pattern';
import { byPrecedence, type Rule } from './rule';
import { RuleIndex } from './rule-index';

const MIN_RULES_TO_INDEX = 16;
/** Path characters to scan before building the index, which costs about as much. */
const SCAN_BUDGET = 500;

/** The rules that apply to one token. Scans them for the first few paths, then indexes them. */
export class RuleSet {
  private index: RuleIndex | undefined;
  private scanned = 0;
  private lastPath: string | undefined;
  private lastMatches: readonly Rule[] = [];

  constructor(readonly rules: readonly Rule[]) {}

  /** Every rule that matches a normalised path, the winner first. */
  matching(path: string): readonly Rule[] {
    // Crawlers that share a group ask about the same path one after another.
    if (path !== this.lastPath) {
      const found = this.search(path);
      this.lastPath = path;
      this.lastMatches = found.length > 1 ? found.sort(byPrecedence) : found;
    }
    return this.lastMatches;
  }

  private search(path: string): Rule[] {
    if (this.index) return this.index.matching(path);
    this.scanned += path.length;
    if (this.scanned <= SCAN_BUDGET || this.rules.length < MIN_RULES_TO_INDEX) {
      return this.rules.filter((rule) => matches(rule.pattern, path));
    }
    this.index = new RuleIndex(this.rules);
    return this.index.matching(path);
  }
}
