# The value is quoted, so that nothing in it is expanded. An empty one keeps the example's.
set_value() {
  [ -n "$2" ] || return 0
  local quoted="'$2'"
  if [[ $2 == *"'"* ]]; then quoted=\"$(printf '%s' "$2" | sed 's/[\\"$]/\\&/g')\"; fi
  settings=$(sed -E "/^(export )?$1=/d" <<<"$settings")$'\n'"$1=$quoted"
}
