/** The browser reads the blob after the click returns. */
const KEEP_MS = 60_000;

export function download(name: string, content: Blob | string): void {
  const link = document.createElement('a');
  // Without a type of its own, a browser could change the name's ending.
  link.href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MS);
}

/** As in `example.com-audit.csv`. */
export function fileName(origin: string | undefined, ending: string): string {
  return `${origin ? new URL(origin).host.replace(/[^\w.-]/g, '-') : 'robots-lens'}-${ending}`;
}
