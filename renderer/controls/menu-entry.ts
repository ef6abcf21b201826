export interface MenuEntry {
  readonly label: string;
  /** Its shortcut, as a reminder. */
  readonly keys?: string;
  perform(): unknown;
}
