if [ -e .env ] || [ -L .env ]; then
  echo "Keeping the .env that is there."
  exit 0
fi
