#!/usr/bin/env bash
# Usage: benchmarks/run.sh REFERENCE [NAME...]. See docs/performance.md.
set -euo pipefail
reference=$(cd "${1:?Give the folder that holds oracle/ and data/.}" && pwd)
cd "$(dirname "$0")/.."
source scripts/setup.sh
need g++ g++
need time time
need cadical cadical
need_z3
python3 -c "import networkx" 2>/dev/null || apt_install python3-networkx

dotnet publish src/Cli --configuration Release --output out/tool --verbosity quiet
dotnet run --project benchmarks --configuration Release -- "$reference" "${@:2}"
