#!/usr/bin/env bash
# Builds the archives and the Python wheels of a release into $DIST, for the GOOS/GOARCH pairs in $PLATFORMS.
set -euo pipefail
cd "$(dirname "$0")/.."
dist=${DIST:-dist}
platforms=${PLATFORMS:-linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64}
version=$(cat sdk/python/src/hamdec/VERSION)
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
mkdir -p "$dist"
dist=$(cd "$dist" && pwd)
# An archive holds all that its docs link to.
linked=$(grep -oh '](\.\./[^)#]*' docs/*.md | cut -c6- | sort -u | grep -v '^examples/\|^sdk/python/')

for platform in $platforms; do
  name=hamdec-$version-${platform/\//-}
  mkdir "$stage/$name"
  CGO_ENABLED=0 GOOS=${platform%/*} GOARCH=${platform#*/} go build -trimpath -ldflags='-s -w' -o "$stage/$name/" ./cmd/hamdec
  tar -cf - --exclude __pycache__ --exclude '*.egg-info' --exclude build README.md LICENSE CITATION.cff docs examples sdk/python $linked |
    tar -xf - -C "$stage/$name"
  if [ "${platform%/*}" = windows ]; then
    (cd "$stage" && python3 -m zipfile -c "$dist/$name.zip" "$name")
  else
    tar -C "$stage" -czf "$dist/$name.tar.gz" "$name"
  fi
  cp LICENSE "$stage/$name/sdk/python"
  HAMDEC_WHEEL_PROGRAM=$(echo "$stage/$name"/hamdec*) HAMDEC_WHEEL_PLATFORM=$platform \
    python3 -m pip wheel --quiet --no-deps --wheel-dir "$dist" "$stage/$name/sdk/python"
done

# The plugins are built from copies that have the licence in them. They take their version from the SDK.
mkdir "$stage/plugins"
tar -cf - sdk/python/src/hamdec/VERSION | tar -xf - -C "$stage"
for package in plugins/gurobi plugins/cpsat; do
  copy=$stage/$package
  cp -R "$package" "$copy"
  cp LICENSE "$copy"
  python3 -m pip wheel --quiet --no-deps --wheel-dir "$dist" "$copy"
done

(cd "$dist" && shasum -a 256 hamdec* > SHA256SUMS)
ls "$dist"
