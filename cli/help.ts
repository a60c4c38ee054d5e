export const HELP = `Usage:
  robots-lens check <file|url|-> <crawler> <path|url>...
  robots-lens check <file|url|-> <crawler> --urls <list>
  robots-lens lint <file|url|->
  robots-lens extension-path

check           Prints each path's verdict and deciding line, as Google's parser reads the file.
                <crawler> is a token such as Googlebot, or a whole User-Agent string.
lint            Prints what is wrong with the file.
extension-path  Prints the folder of the built Chromium extension.

Options:
  --json             Print JSON.
  --urls <list>      Also check a plain list, a CSV or TSV export, or a sitemap; - is standard input.
  --column <name>    The list's URL column, by header or number, when several could be meant.
  --encoding <name>  The list's code page, when it is not Unicode (default: windows-1252).
  --site <origin>    The site that the file is for. URLs of other origins are not judged.
  -h, --help         Print this help.
  -v, --version      Print the version.

Exit status:
  0  All paths are allowed, or the lint found no error.
  1  A path is blocked, or the lint found an error.
  2  Bad usage, or no answer for the file or for a row of the list.

Examples:
  robots-lens check public/robots.txt Googlebot / /shop /blog
  robots-lens check https://example.com GPTBot --urls pages.csv --json`;
