import { type Checkout, checkoutsOf, type NamedFolder } from "./checkouts.js";

/** `checkoutsOf`, under the names that `ctx add` uses. */
export async function sitesOf(folders: readonly NamedFolder[]): Promise<{ sites: Checkout[] }> {
  return { sites: (await checkoutsOf(folders)).checkouts };
}
