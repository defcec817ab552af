noted link | while IFS= read -r link; do
  if [ -L "$link" ] && [[ $(readlink "$link") == "$PWD"/* ]]; then rm "$link"; fi
done
