#!/usr/bin/env bash
# Regenerates the Go and Python code of the plugin protocol. "make tools" installs what this runs.
set -euo pipefail
cd "$(dirname "$0")/../proto"
buf lint
buf generate
out=$(mktemp -d)
trap 'rm -rf "$out"' EXIT
python3 -m grpc_tools.protoc -I . --python_out="$out" --pyi_out="$out" hamdec/plugin/v1/plugin.proto
for ending in py pyi; do
  cp "$out/hamdec/plugin/v1/plugin_pb2.$ending" "../sdk/python/src/hamdec/_plugin_pb2.$ending"
done
