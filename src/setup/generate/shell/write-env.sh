# Last, and whole or not at all, since the next run keeps any .env that it finds.
. ./own-files.sh
# shellcheck disable=SC2154 # configure.ts sets it.
(umask 077 && printf '%s\n' "$settings" >"$own-env")
git config installer.env "$(git hash-object --path=.env "$own-env")"
mv -n "$own-env" .env
