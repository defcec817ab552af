# shellcheck disable=SC2034 # For those who source this: a place in .git, where git and the user see nothing.
own=$(git rev-parse --absolute-git-dir)/installer
