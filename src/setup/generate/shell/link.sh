link() {
  local target="$PWD/$2" link="$BIN_DIR/$1"
  if [ "$link" -ef "$target" ]; then return; fi
  if [ -e "$link" ] || [ -L "$link" ]; then
    echo "$link already exists. Remove it, or choose another BIN_DIR." >&2
    return 1
  fi
  chmod +x "$target"
  git config --add installer.link "$link"
  ln -s "$target" "$link"
}

mkdir -p "$BIN_DIR"
