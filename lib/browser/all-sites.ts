/** The host permission, as match patterns. */
export const ALL_SITES = ['http://*/*', 'https://*/*'];
