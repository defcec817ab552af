# reset.sh takes down only containers that the installer started.
existing=$(docker compose ps --all --quiet)
if [ -z "$existing" ]; then git config installer.deployed true; fi
docker compose up --detach --build
