# The project's own containers may hold its ports.
if [ -n "$(docker compose ps --quiet)" ]; then exit 0; fi

# Compose has the last word on ports, since .env and override files can change them.
ports=$(docker compose config | awk '$1 == "published:" { gsub(/"/, ""); print $2 }' | sort -u)
busy=0
for port in $ports; do
  if (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; then
    echo "Port $port is in use. Stop what is listening there, or publish another port." >&2
    busy=1
  fi
done
exit "$busy"
