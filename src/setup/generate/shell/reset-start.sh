rm -rf "$INSTALL_DIR/.installer-partial"
if [ ! -e "$INSTALL_DIR/.git" ]; then
  echo "Nothing is installed in $INSTALL_DIR."
  exit 0
fi
cd "$INSTALL_DIR"
noted() { git config --local --get-all "installer.$1" || true; }
