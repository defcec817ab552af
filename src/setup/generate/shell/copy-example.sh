# Whole or not at all, since the next run keeps any copy that it finds.
. ./own-files.sh
copy_example() {
  if [ -e "$2" ] || [ -L "$2" ]; then return; fi
  rm -f "$own-copy"
  cp "$1" "$own-copy"
  mv -n "$own-copy" "$2"
}
