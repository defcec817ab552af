# Volumes hold data, so they stay.
if [ -n "$(noted deployed)" ]; then
  @DOWN@
  git config --unset installer.deployed
fi
