#!/usr/bin/env bash
# Builds and tests everything, installing what is missing. With SPANNERVERIFY_DATA set, the public data sets are tested too.
set -euo pipefail
cd "$(dirname "$0")"
source scripts/setup.sh
need perl perl
need cadical cadical
need parallel parallel
need chromium chromium
need_z3

if [ -z "${SPANNERVERIFY_DATA:-}" ]; then
  set -- --filter 'TestCategory!=PublicData' "$@"
fi
dotnet test SpannerVerify.sln --configuration Release "$@"
