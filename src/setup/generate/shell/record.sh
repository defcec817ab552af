# Note what this step adds, so that reset.sh removes that and nothing else.
. ./receipt.sh
before=$(untracked | sort -u)
earlier=$(unedited)
record() {
  # Whole or not at all: a line that is cut short could name another file.
  { echo "$earlier" && untracked | sort -u | comm -13 <(echo "$before") -; } >"$receipt.new" &&
    mv "$receipt.new" "$receipt"
}
trap 'record || true' EXIT
