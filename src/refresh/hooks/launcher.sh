#!/bin/sh
# Written by `ctx hooks install`. Waits until the hooks have gone quiet, then refreshes one workspace:
#   hook --workspace ROOT PROJECTS NODE CLI KEY PATH-OF-THE-GIT-HOOK [ITS ARGUMENTS]
# Without --workspace it returns at once, having started that for each workspace:
#   hook [PATH-OF-THE-GIT-HOOK [ITS ARGUMENTS]]

if [ "${1:-}" != --workspace ]; then
  d=${0%/*}/.. hook=${1:-}
  [ $# = 0 ] || shift
  . "$d/ctx/start"
fi

case ${CTX_HOOKS:-} in 0 | false | off) exit 0 ;; esac
PATH=${PATH:+$PATH:}/usr/bin:/bin
root=$2 projects=$3 node=$4 cli=$5 key=$6 hook=${7##*/}

worktree=
case $hook in post-checkout*)
  [ "${10:-1}" = 0 ] && exit 0
  # In a new worktree, the previous HEAD is all zeros.
  case ${8:-none} in *[!0]*) ;; *) worktree=$(git rev-parse --show-toplevel) ;; esac
  ;;
esac

rebase=${GIT_DIR:-.git}/rebase-merge
case $rebase in /* | ?:*) ;; *) rebase=$PWD/$rebase ;; esac
unset GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE GIT_COMMON_DIR GIT_PREFIX NODE_OPTIONS

[ -d "$projects" ] && cd "$root" || exit 0
work=state/.cache/refresh
if [ ! -d $work/pending ]; then
  mkdir -p $work/pending && echo '*' >state/.cache/.gitignore || exit 0
fi
[ -n "$worktree" ] && mkdir -p $work/new-worktrees && printf '%s\n' "$worktree" >$work/new-worktrees/$$
true >"$work/pending/$key"

# Of a burst of hooks, only the last goes on. The others have left their mark in pending/.
echo $$ >$work/latest
sleep 0.15 || sleep 1
# A rebase is left alone until it ends, or has stood at one step for a second.
seen=none
while [ -d "$rebase" ]; do
  step=
  read -r step <"$rebase/msgnum"
  [ "$step" = "$seen" ] && break
  seen=$step
  sleep 1
done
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
