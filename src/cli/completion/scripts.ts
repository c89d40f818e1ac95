import { CtxError } from "../../support/errors.js";

// Each script hands the words to `ctx complete`, and offers file names when it gets nothing back.
// None expands the answer, since a project's name may hold `$(...)`.
export const SCRIPTS = {
  bash: `_ctx() {
  local line
  COMPREPLY=()
  while IFS= read -r line; do
    COMPREPLY+=("$line")
  done < <(command ctx complete bash -- "\${COMP_WORDS[@]:1:COMP_CWORD}" 2>/dev/null)
}
complete -o default -F _ctx ctx`,

  zsh: `#compdef ctx
_ctx() {
  local -a found
  found=(\${(f)"$(command ctx complete zsh -- "\${(@)words[2,CURRENT]}" 2>/dev/null)"})
  if (( $#found )); then _describe ctx found; else _files; fi
}
if [[ $funcstack[1] == _ctx ]]; then _ctx "$@"; else compdef _ctx ctx; fi`,

  fish: `function __ctx_complete
    set -l before (commandline -opc)
    set -e before[1]
    set -l current (commandline -ct)
    set -l found (command ctx complete fish -- $before "$current" 2>/dev/null)
    if set -q found[1]
        printf '%s\\n' $found
    else
        __fish_complete_path "$current"
    end
end
complete -c ctx -f -a '(__ctx_complete)'`,
};

export type Shell = keyof typeof SCRIPTS;

export function shellNamed(name: string): Shell {
  if (name === "bash" || name === "zsh" || name === "fish") return name;
  throw new CtxError("bad-argument", `There is no completion for "${name}". Name bash, zsh or fish.`);
}
