# Only while it is as the installer wrote it.
if [ -f @ENV@ ] && [ "$(git hash-object @ENV@)" = "$(noted env)" ]; then rm @ENV@; fi
