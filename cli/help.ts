export const HELP = `Usage:
  robots-lens check <file|url|-> <crawler> <path|url>...
  robots-lens check <file|url|-> <crawler> --urls <list>
  robots-lens lint <file|url|->
  robots-lens diff <old> <new> [crawler...]
  robots-lens sitemap <file|url|->
  robots-lens inspect <url>... | --urls <list>
  robots-lens report <site>
  robots-lens replay <file|url> <log>...
  robots-lens extension-path

check           Prints each path's verdict and deciding line, as Google's parser reads the file.
                <crawler> is a token such as Googlebot, or a whole User-Agent string.
lint            Prints what is wrong with the file.
diff            Prints exactly which verdicts differ between two files, each a file, a URL or -.
sitemap         Prints each sitemap's count and findings, and the listed URLs that are blocked.
                A site's address stands for the sitemaps that its robots.txt names.
inspect         Fetches each page politely, and prints whether it can be indexed.
report          Audits a site or a folder, and prints its problems with their fixes, the worst first.
replay          Prints which crawlers an access log shows, and what they fetched against the file.
extension-path  Prints the folder of the built Chromium extension.

Options:
  --json             Print JSON.
  --format github    For lint, diff, sitemap and report: print workflow annotations.
  --format html      For report and replay: print a page to hand over. markdown works too.
  --urls <list>      A list, CSV, TSV, xlsx, zip, access log or sitemap, gzip too, or a sitemap's
                     URL; - is standard input.
  --sheet <name>     The sheet or the file of an archive, when several hold URLs.
  --column <name>    The list's URL column, by header or number, when several could be meant.
  --encoding <name>  The list's code page, when it is not Unicode (default: windows-1252).
  --site <origin>    The site that the file is for. URLs of other origins are not judged.
  --robots <file>    For sitemap and inspect: judge by this robots.txt, not by the site's.
  --as <crawler>     The crawler to judge for (default: Googlebot). inspect sends its User-Agent.
  --ask-as <who>     For report: request every page as us (the default), or as the crawler.
  --rate <number>    For inspect and report: requests a second for each origin (default: 5;
                     0 is no limit).
  --pages <number>   For report: the most listed pages to inspect (default: 500), or all.
  --since <json>     For report: say what is new and fixed. Only a new error then gives exit 1.
  --log <file>       For report: add a section on this access log. Repeatable.
  --draft <file>     For replay: also print what this file would stop and let in.
  --until <time>=<file>  For replay: an earlier file, in force until that ISO time. Repeatable.
  --confirm          For replay: fetch the operators' lists, and confirm the crawlers' addresses.
  --csv              For inspect, report and replay: print CSV.
  --strict           Take a 401, a 403 or a web page in the file's place for no answer. Not for report.
  -h, --help         Print this help.
  -v, --version      Print the version.

Exit status:
  0  All are allowed or indexable, no error was found, or no verdict changes.
  1  One is blocked or not indexable, an error was found, a verdict changes, or a request was forbidden.
  2  Bad usage, or too much is not known: the file, a URL or a row of the list, or for report and
     replay, more than a tenth of the pages or lines.

A login in a URL is sent to that origin only. HTTP_PROXY, HTTPS_PROXY and NO_PROXY are honoured.

Examples:
  robots-lens check public/robots.txt Googlebot / /shop /blog
  robots-lens check https://example.com GPTBot --urls pages.csv --json
  robots-lens report example.com --format html > report.html
  robots-lens replay https://example.com /var/log/nginx/access.log*`;
