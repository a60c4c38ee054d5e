/** The tab that the popup speaks for. */
export interface PopupTab {
  id: number;
  incognito: boolean;
}
