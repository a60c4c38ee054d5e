export function workbenchUrl(origin?: string, view?: string): string {
  return `/workbench.html${origin ? `?site=${encodeURIComponent(origin)}` : ''}${view ? `#${view}` : ''}`;
}
