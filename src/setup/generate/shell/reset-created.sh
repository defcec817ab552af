. ./receipt.sh
if [ -f "$receipt" ]; then
  created=$(untracked | sort -u | comm -12 <(unedited | sort -u) -)
  echo "$created" | sed '/\/$/d; /^$/d' | tr '\n' '\0' | xargs -0 rm -f --
  echo "$created" | sed -n '/\/$/p' | while IFS= read -r folder; do
    find "./$folder" -depth -type d -empty -delete
  done
  rm "$receipt"
fi
