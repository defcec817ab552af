folders=(@FOLDERS@)
for folder in "${folders[@]}"; do
  if [ ! -w "$folder" ]; then
    echo "Cannot write to $folder. Run: sudo install -d -o $(id -un) $folder" >&2
    exit 1
  fi
done
