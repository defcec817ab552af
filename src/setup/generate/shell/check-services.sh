# Waits for health checks. A job that has run and exited with 0 is no failure.
for _ in {1..60}; do
  states=$(docker compose ps --all --format '{{.Service}} {{.State}} {{.ExitCode}} {{.Health}}')
  pending=$(grep -vE ' (running 0 ?(healthy)?|exited 0.*)$' <<<"${states:-nothing is running}" || true)
  if [ -z "$pending" ] || grep -qE ' (exited|dead) |unhealthy|^nothing' <<<"$pending"; then break; fi
  sleep 2
done
if [ -n "$pending" ]; then
  printf 'Not ready:\n%s\n' "$pending" >&2
  exit 1
fi
