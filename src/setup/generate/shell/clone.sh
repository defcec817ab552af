# shellcheck shell=bash # .installer-partial holds a checkout that is being made or removed. Whoever finds it may delete it.
# The clone is made aside, so that one that was cut short never passes for a checkout.
partial="$INSTALL_DIR/.installer-partial"
whole="$INSTALL_DIR/.installer-whole"
rm -rf "$partial"

if [ ! -d "$whole" ]; then
  if [ -e "$INSTALL_DIR/.git" ] && [ -e "$INSTALL_DIR"/@LANDMARK@ ]; then
    echo "Using the checkout in $INSTALL_DIR as it is."
    exit 0
  fi
  made=folder
  if [ -e "$INSTALL_DIR" ]; then made=contents; fi
  if [ "$made" = contents ] && [ -n "$(ls -A "$INSTALL_DIR/")" ]; then
    echo "$INSTALL_DIR holds something else. Choose another INSTALL_DIR." >&2
    exit 1
  fi
  # reset.sh removes no checkout that lacks this mark.
  if ! git clone@FLAGS@ --config installer.cloned="$made" --branch "$BRANCH" -- "$REPO_URL" "$partial"; then
    rm -rf "$partial"
    if [ "$made" = folder ] && [ -d "$INSTALL_DIR" ]; then rmdir "$INSTALL_DIR"; fi
    exit 1
  fi
  mv "$partial" "$whole"
fi

shopt -s dotglob nullglob
for entry in "$whole"/*; do mv -n "$entry" "$INSTALL_DIR/"; done
rmdir "$whole"
