#!/usr/bin/env bash
# Usage: benchmarks/run.sh [NAME...]. See docs/performance.md.
set -euo pipefail

# The paths are the caller's, and the benchmarks run from the repository's root.
for name in SPANNERVERIFY_DATA SPANNERVERIFY_RELEASE; do
  [[ ${!name:-/} == /* ]] || export "$name=$PWD/${!name}"
done
cd "$(dirname "$0")/.."
source scripts/setup.sh
need time time
for name in "${@:-all}"; do
  case $name in line | network | all) need g++ g++ ;; esac
  case $name in ladder | all) need python3 python3; need cadical cadical; need_z3 ;; esac
done
export DOTNET_ROOT="${DOTNET_ROOT:-$(dirname "$(readlink -f "$(type -P dotnet)")")}"

dotnet publish src/Cli --configuration Release --output out/tool --verbosity quiet
dotnet run --project benchmarks --configuration Release -- "$@"
