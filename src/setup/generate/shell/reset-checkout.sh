# The checkout itself goes only if the installer cloned it, and it holds nothing of yours.
cloned=$(noted cloned)
if [ -z "$cloned" ]; then exit 0; fi
yours=$(
  git -c core.fileMode=false status --porcelain --ignored --untracked-files=all &&
    git log --oneline --branches --not --remotes &&
    git log --oneline --all --not --remotes --tags &&
    git worktree list | sed 1d
)
if [ -n "$yours" ]; then
  echo "Kept $INSTALL_DIR: it holds files or commits that the installer did not make."
  exit 0
fi
# Moved aside first, so that a reset that is killed leaves no half of a checkout.
shopt -s dotglob
entries=(*)
mkdir .installer-partial
mv -- "${entries[@]}" .installer-partial
rm -rf .installer-partial
if [ "$cloned" = folder ]; then rmdir "$PWD"; fi
