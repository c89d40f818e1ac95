# Written by `ctx hooks install`. Starts a detached refresh of each workspace listed beside it.
# A hook sources it in a subshell, with its own path in $hook and git's common folder in $d.
# The commit waits for this file, so it runs only shell builtins, and must suit bash, dash, ksh and zsh.

case ${CTX_HOOKS:-} in 0 | false | off) exit 0 ;; esac
case ${hook##*/} in
  # A commit that a rebase replays. post-rewrite follows the last of them.
  post-commit*) [ -d "${GIT_DIR:-.git}/rebase-merge" ] && [ -f "${GIT_DIR:-.git}/CHERRY_PICK_HEAD" ] && exit 0 ;;
  # The third argument is 0 when only files were checked out.
  post-checkout*) [ "${3:-1}" = 0 ] && exit 0 ;;
esac

# A graphical client may run hooks with hardly any PATH.
PATH=${PATH:+$PATH:}/usr/bin:/bin
# Searching a long PATH takes time.
detach=/usr/bin/setsid
[ -x $detach ] || { command -v setsid >/dev/null && detach=setsid; } || detach=nohup

for registration in "$d"/ctx/workspaces/*; do
  { IFS= read -r root && IFS= read -r projects && IFS= read -r node && IFS= read -r cli && read -r key; } \
    <"$registration" || continue
  $detach /bin/sh "$d/ctx/hook" --workspace "$root" "$projects" "$node" "$cli" "$key" "$hook" "$@" \
    </dev/null >/dev/null 2>&1 &
done
exit 0
