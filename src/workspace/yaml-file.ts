import { decode } from "../lists/markdown/decode.js";
import { CtxError, causeOf } from "../support/errors.js";
import { LIMITS } from "../support/limits.js";
import { type ParsedYaml, parseYaml, YamlError } from "../support/parse-yaml.js";
import { readBytes } from "../support/read-file.js";

/** Reads a file that the planners share, as their PyYAML does. */
export async function readYamlFile(path: string, shownAs: string): Promise<ParsedYaml> {
  try {
    return parseYaml((await decode(readBytes(path, LIMITS.settingsBytes))).text, "yaml-1.1");
  } catch (error) {
    throw new CtxError("bad-config", `${shownAs}:${error instanceof YamlError ? error.line : 1}: ${causeOf(error)}`);
  }
}
