#!/usr/bin/env bash
# Builds the last release from the repository's history, once, and prints the folder that holds its packages/ and tool/.
# The exit code is 3 if the history lacks that commit.
set -euo pipefail
cd "$(dirname "$0")/.."
commit=b2a9597e153f6a801a1355c1a21b2c157cdb4d8a
name=${commit:0:7}
release=$PWD/out/release-$name

if [ ! -d "$release" ]; then
  if ! git cat-file -e "$commit" 2>/dev/null; then
    echo "This checkout has no git history with commit $name, so that release cannot be built." >&2
    exit 3
  fi
  source scripts/setup.sh >&2
  mkdir -p out
  work=$(mktemp -d "$release.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  git archive "$commit" | tar -x -C "$work"

  # Earlier releases share the version 0.1.0, and NuGet's cache must not serve one of those.
  dotnet pack "$work/SpannerVerify.sln" --configuration Release --output "$work/built/packages" --verbosity quiet \
    -p:PackageVersion="0.1.0-$name" -p:RunAnalyzers=false >&2
  cp -r "$work/src/Cli/bin/Release/net10.0" "$work/built/tool"
  mv "$work/built" "$release"
fi
echo "$release"
