/** Something that will go wrong although the hooks may work now, and what to do about it. */
export interface Warning {
  message: string;
  /** Settings to paste. */
  snippet?: string;
}
