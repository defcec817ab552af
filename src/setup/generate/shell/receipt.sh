# shellcheck shell=bash # The receipt lists what steps have added, by their paths from the top of the checkout.
. ./own-files.sh
receipt=$own-created
untracked() {
  git -c core.quotePath=false ls-files --others --full-name :/
  git -c core.quotePath=false ls-files --others --full-name --directory :/
}
# A file that has changed since it was noted is no longer the installer's.
unedited() {
  [ -f "$receipt" ] || return 0
  local top path
  top=$(git rev-parse --show-toplevel)
  while IFS= read -r path; do
    if [[ -d $top/$path || -L $top/$path || ! $top/$path -nt $receipt ]]; then
      printf '%s\n' "$path"
    fi
  done <"$receipt"
}
