#!/usr/bin/env bash
# Fails if the protocol breaks one that was released, or if its generated code is stale.
set -euo pipefail
cd "$(dirname "$0")/.."
for released in proto/released/*.json; do
  buf breaking proto --against "$released"
done
generated=(framework/internal/wire/pb/*.go sdk/python/src/hamdec/_plugin_pb2.py*)
before=$(cksum "${generated[@]}")
scripts/generate-protocol.sh
if [ "$before" != "$(cksum "${generated[@]}")" ]; then
  echo "The generated code was stale, and has been rewritten. Commit it." >&2
  exit 1
fi
