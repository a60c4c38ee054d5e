/** As in `example.com-audit.csv`. */
export function fileName(origin: string | undefined, ending: string): string {
  return `${origin ? new URL(origin).host.replace(/[^\w.-]/g, '-') : 'robots-lens'}-${ending}`;
}
