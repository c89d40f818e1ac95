#!/bin/sh
# Written by `ctx hooks install`. Git hooks call it as:  hook PATH-OF-THE-GIT-HOOK [ITS ARGUMENTS]
# It starts a detached refresh of each workspace listed beside it, and returns at once.

case ${CTX_HOOKS:-} in 0 | false | off) exit 0 ;; esac
# A graphical client may run hooks with hardly any PATH.
PATH=$PATH:/usr/bin:/bin

if [ "${1:-}" != --workspace ]; then
  detach=nohup
  command -v setsid >/dev/null && detach=setsid
  for registration in "${0%/*}"/workspaces/*; do
    { IFS= read -r root && IFS= read -r projects && IFS= read -r node && IFS= read -r cli && read -r key; } \
      <"$registration" || continue
    $detach /bin/sh "$0" --workspace "$root" "$projects" "$node" "$cli" "$key" "$@" </dev/null >/dev/null 2>&1 &
  done
  exit 0
fi

root=$2 projects=$3 node=$4 cli=$5 key=$6 hook=${7##*/}
# The third argument of post-checkout is 0 when only files were checked out.
[ "$hook" = post-checkout ] && [ "${10:-1}" = 0 ] && exit 0

quiet=0.15
# A rebase commits again and again, and post-rewrite will tell when it has ended.
[ "$hook" != post-rewrite ] && [ -d "${GIT_DIR:-.git}/rebase-merge" ] && quiet=1
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE GIT_COMMON_DIR GIT_PREFIX NODE_OPTIONS

[ -d "$projects" ] && cd "$root" || exit 0
work=state/.cache/refresh
if [ ! -d $work/pending ]; then
  mkdir -p $work/pending && echo '*' >state/.cache/.gitignore || exit 0
fi
true >"$work/pending/$key"

# Of a burst of hooks, only the last goes on. The others have left their mark in pending/.
echo $$ >$work/latest
sleep $quiet || sleep 1
read -r latest <$work/latest
[ "$latest" = $$ ] || exit 0
exec 2>$work/stderr

# After an upgrade of Node, the paths that were recorded may be gone.
found=
for candidate in "$node" "$(command -v node)" /opt/homebrew/bin/node /usr/local/bin/node "$HOME/.volta/bin/node"; do
  [ -z "$found" ] && [ -f "$candidate" ] && [ -x "$candidate" ] && found=$candidate
done
for candidate in \
  "${NVM_DIR:-$HOME/.nvm}"/versions/node/v[2-9][0-9].*/bin/node \
  "$HOME"/.local/share/fnm/node-versions/v[2-9][0-9].*/installation/bin/node \
  "$HOME/Library/Application Support/fnm"/node-versions/v[2-9][0-9].*/installation/bin/node \
  "$HOME"/.local/share/mise/installs/node/[2-9][0-9].*/bin/node \
  "$HOME"/.asdf/installs/nodejs/[2-9][0-9].*/bin/node; do
  # The last is the newest, and a version manager's Node is a better guess than the system's.
  [ "$found" != "$node" ] && [ -x "$candidate" ] && found=$candidate
done
[ -f "$cli" ] || cli=${found%/bin/node}/lib/node_modules/ctx-collector/dist/cli.js

if [ -z "$found" ]; then
  echo "Node was not found. Run ctx hooks install again." >&2
elif [ ! -f "$cli" ]; then
  echo "ctx is no longer where it was. Run ctx hooks install again." >&2
else
  exec "$found" "$cli" hooks run --projects "$projects"
fi
