import { CtxError } from "../support/errors.js";
import { rememberWorkspace } from "../workspace/known-workspaces.js";
import { warnOfNotes } from "./output.js";

/** The workspace works without the user's list, so a failure is only a note. */
export function rememberOrWarn(root: string): void {
  try {
    rememberWorkspace(root);
  } catch (error) {
    if (!(error instanceof CtxError)) throw error;
    warnOfNotes([`${error.message} Set CTX_WORKSPACE so that linked checkouts find this workspace.`]);
  }
}
