key="$HOME/.ssh/id_ed25519"
if [ -e "$key" ]; then
  echo "Keeping the key in $key."
  exit 0
fi
(umask 077 && mkdir -p "$HOME/.ssh")
ssh-keygen -t ed25519 -C "$SSH_EMAIL" -f "$key"
