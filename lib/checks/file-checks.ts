import { error, note, warning } from './definition';

/** How robots.txt is served. */
const SERVING_CHECKS = {
  'robots-txt-failing': error('robotsTxt', {
    message:
      'robots.txt answers with a server error, on which Google pauses its crawl of the whole site.',
    why: 'Google pauses for 12 hours, and then goes by its last copy for up to 30 days. Meanwhile no edit takes effect.',
    fix: 'Make the server answer with the file.',
    isSiteWide: true,
  }),
  'robots-txt-unreachable': warning('robotsTxt', {
    message:
      'robots.txt could not be read from here. If crawlers fare the same, they stop crawling or go without its rules.',
    why: 'Crawlers read this file before any page.',
    fix: "Check the server's and the firewall's log for requests to /robots.txt.",
    isSiteWide: true,
  }),
  'robots-txt-forbidden': warning('robotsTxt', {
    message: 'robots.txt is refused, so its rules are not known.',
    why: 'A crawler that gets the same answer takes it for no file, and may fetch everything.',
    fix: 'Serve /robots.txt to everyone, or answer 404 if there is none.',
  }),
  'robots-txt-redirect-loop': warning('robotsTxt', {
    message: 'The redirects of robots.txt do not end within 5 hops.',
    why: 'Google gives up, takes that for no file, and may fetch everything.',
    fix: 'Serve the file at /robots.txt, or redirect straight to it.',
  }),
  'not-at-root': warning('robotsTxt', {
    message: "The file is in a folder, and crawlers read only the /robots.txt at a host's root.",
    why: 'None of its rules has any effect where it is.',
    fix: "Put its rules into the root's file, with each path written from the root.",
  }),
  'behind-login': warning('robotsTxt', {
    message: 'robots.txt is behind a login, so crawlers get none of its rules.',
    why: 'Google takes a 401 for no file, so whatever is open on the site may be crawled.',
    fix: 'Nothing, for a private site. Before it goes public, serve the file to everyone.',
  }),
};

/** What robots.txt says. */
export const LINT_CHECKS = {
  'html-page': error('robotsTxt', {
    message: 'robots.txt is a web page, not a list of rules.',
    why: 'Crawlers look for rules in it and ignore the rest, so most likely nothing is blocked.',
    fix: 'Serve a plain text file at /robots.txt, or a 404.',
  }),
  'utf-16': error('parser', {
    message: "The file is in UTF-16, which Google's parser cannot read, so no rule applies.",
    why: 'Everything that the file was to block may be crawled.',
    fix: 'Save it as UTF-8.',
  }),
  'too-large': error('robotsTxt', {
    message: 'The file is over 500 KiB, and Google ignores everything past that.',
    why: 'What the later rules were to block may be crawled.',
    fix: 'Shorten it, for instance by joining rules with wildcards.',
  }),
  'not-utf-8': warning('robotsTxt', {
    message: 'A pattern is not in UTF-8, so it misses URLs that are.',
    why: 'The URLs that it was written for go by the other rules.',
    fix: 'Save the file as UTF-8, or percent-encode the pattern.',
  }),
  'content-type': warning('rfc', {
    message: 'The file is not served as text/plain, which the standard requires.',
    why: 'A crawler that insists on it goes without the rules.',
    fix: 'Send "Content-Type: text/plain; charset=utf-8".',
  }),
  'site-blocked': error('robotsIntro', {
    message: 'The whole site is blocked for a main search engine.',
    why: 'That search engine cannot read any page, so the site is listed without descriptions, or not at all.',
    fix: 'If the site should be found in search, remove the rule; or give these crawlers a group of their own, so that the others stay blocked.',
    isSiteWide: true,
  }),
  'empty-agent': error('rfc', {
    message: 'A User-agent line names no crawler, so nobody reads it.',
    why: 'The rules under it may reach no crawler.',
    fix: 'Name a crawler, or write * for all of them.',
  }),
  'rule-on-agent-line': error('rfc', {
    message: 'A rule shares its line with User-agent, so crawlers never see it.',
    why: 'The rule blocks or allows nothing.',
    fix: 'Give each directive a line of its own.',
  }),
  'rule-before-group': error('rfc', {
    message: 'A rule stands before the first User-agent line, so it applies to no crawler.',
    why: 'The rule blocks or allows nothing.',
    fix: 'Put a User-agent line above it.',
  }),
  'joined-groups': warning('rfc', {
    message:
      'Only Allow or Disallow ends a group, so the crawlers above this line also get the rules of the next group.',
    why: 'Those crawlers are kept from URLs that were to be blocked only for others.',
    fix: 'End the upper group with an empty "Disallow:" or with rules of its own.',
  }),
  'wildcard-rules-dropped': note('robotsTxt', {
    message:
      'A crawler with a group of its own ignores the * group, so it may fetch what * blocks.',
    why: 'Pages that were to be closed to everyone are open to this crawler.',
    fix: 'If that is not meant, repeat those rules in its group.',
  }),
  'misnamed-crawler': warning('robotsTxt', {
    message: 'A User-agent line does not reach the crawler that it seems to mean.',
    why: 'The rules under that name do not reach the crawler that they were written for.',
    fix: "Write the crawler's token exactly, and give each crawler a line of its own.",
  }),
  'retired-name': warning('retiredNames', {
    message: 'A blocked name is retired, and the crawler that took its place is not named.',
    why: 'The block holds only as long as the operator honours the old name.',
    fix: "Add the successor's name to this group.",
  }),
  'no-break-space': error('rfc', {
    message: 'A no-break space or another invisible character keeps a line from working.',
    why: 'The line looks right in an editor, and does nothing.',
    fix: 'Delete the character, or type an ordinary space.',
  }),
  'missing-line-break': error('rfc', {
    message: 'A line break is missing, so two directives are read as one and neither works.',
    why: 'What the two lines were to do is not done.',
    fix: 'Begin the second on a line of its own.',
  }),
  'missing-colon': warning('parser', {
    message: 'A directive has no colon, so some crawlers, or all, skip it.',
    why: 'Crawlers differ on what the file says.',
    fix: 'Put a colon after the field name.',
  }),
  'unreadable-field': error('parser', {
    message: 'A field name is misspelt, so crawlers skip the line.',
    why: 'What the line was to do is not done.',
    fix: 'Correct the spelling.',
  }),
  'misspelt-field': warning('parser', {
    message: 'A field name is misspelt in a way that Google accepts and stricter crawlers do not.',
    why: 'Crawlers differ on what the file says.',
    fix: 'Correct the spelling.',
  }),
  'unknown-field': note('robotsTxt', {
    message: 'A field is not a known one, and Google ignores it.',
    why: 'Whoever wrote it may rely on an effect that it does not have.',
    fix: 'Keep it only if a crawler that you care about documents it.',
  }),
  'stray-text': note('robotsTxt', {
    message: 'A line is neither a directive nor a comment, so crawlers skip it.',
    why: 'If it was meant as a rule, it does nothing.',
    fix: 'Write it as "Field: value", or start it with # if it is a remark.',
  }),
  'pattern-start': error('robotsTxt', {
    message: 'A pattern starts with neither / nor *, so it matches nothing.',
    why: 'The rule blocks or allows nothing.',
    fix: 'Write the path alone, from its first slash.',
  }),
  'dollar-inside': warning('parser', {
    message: 'A $ before the end of a pattern matches a dollar sign, not the end of the URL.',
    why: 'The rule probably misses the URLs that it was written for.',
    fix: 'Move the $ to the end or remove it, unless your URLs really contain one.',
  }),
  'hash-in-pattern': warning('rfc', {
    message:
      'A # starts a comment, so the pattern ends before it and matches more than it seems to.',
    why: 'The rule may block pages that should be found.',
    fix: 'Crawlers never request what follows # in a URL, so no rule can name it. If it is a remark, put a space before it.',
  }),
  'pattern-space': warning('rfc', {
    message: 'A pattern contains a space, which no URL does, so it matches nothing.',
    why: 'The rule blocks or allows nothing.',
    fix: 'Write a space as %20, and give each path a line of its own.',
  }),
  'needless-escape': warning('parser', {
    message:
      'A pattern escapes a character that URLs carry as it is, and Google does not undo that.',
    why: 'For Google, the rule misses the URLs that it was written for.',
    fix: 'Write the character itself, without a backslash or a percent code.',
  }),
  'overridden-rule': warning('robotsTxt', {
    message: 'A rule never decides, because an opposite rule matches the same URLs and wins.',
    why: 'Those URLs get the opposite of what the rule says.',
    fix: 'Remove whichever of the two you do not mean.',
  }),
  'duplicate-rule': note('rfc', {
    message: 'A rule repeats an earlier one for the same crawlers.',
    why: 'It changes nothing, and is easily missed when the first is edited.',
    fix: 'Remove the repeat.',
  }),
  'invalid-delay': warning('delay', {
    message: 'A delay, rate or visit time cannot be read, so crawlers may ignore it.',
    why: 'A crawler that would keep to it comes at its own pace.',
    fix: 'Use these forms: "Crawl-delay: 5", "Request-rate: 10/1m", "Visit-time: 0100-0500".',
  }),
  'noindex-field': warning('noindex', {
    message: 'Google ignores Noindex in robots.txt, so these pages can still be indexed.',
    why: 'Pages that were to stay out of search can appear in it.',
    fix: 'Use a robots meta tag or an X-Robots-Tag header, and leave the pages crawlable.',
  }),
  'relative-sitemap': warning('robotsTxt', {
    message: 'A sitemap address is relative, and crawlers need a full URL.',
    why: 'Crawlers do not find the sitemap by it.',
    fix: "Write the full URL, with the site's scheme and host.",
  }),
  'invalid-sitemap': warning('robotsTxt', {
    message: 'A sitemap address is not a valid http or https URL.',
    why: 'Crawlers do not find the sitemap by it.',
    fix: 'Give one full URL on each Sitemap line.',
  }),
  'private-sitemap': warning('robotsTxt', {
    message: 'A sitemap address names localhost or a private network, which crawlers cannot reach.',
    why: 'Crawlers do not find the sitemap by it.',
    fix: "Give the site's public address. The build may lack its base URL.",
  }),
  'unreadable-signal': warning('aiPreferences', {
    message: 'An AI signal, or part of one, cannot be read, so it states nothing.',
    why: 'AI crawlers that honour such wishes do not learn of this one.',
    fix: 'Use these forms: "Content-Signal: search=yes, ai-input=no, ai-train=no", "Content-Usage: train-ai=n".',
  }),
  'invalid-license': warning('rsl', {
    message: 'A License address is not a full URL, so it points to no terms.',
    why: 'Crawlers do not find the licence by it.',
    fix: 'Start it with https:// and the host.',
  }),
};

export const FILE_CHECKS = { ...SERVING_CHECKS, ...LINT_CHECKS };
