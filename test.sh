#!/usr/bin/env bash
# Builds and tests everything, installing what is missing. With SPANNERVERIFY_DATA set, the public data sets are tested too.
set -euo pipefail
cd "$(dirname "$0")"
source scripts/setup.sh
has_browser() { has chromium || has chromium-browser || has google-chrome; }
want chromium "the browser test is skipped" has_browser
want parallel "its test is skipped" has parallel
want acl "the tests of ACLs are skipped" has setfacl
want attr "the tests of ACLs are skipped" has setfattr
want perl "the test of signals will fail" has perl
want cadical "the tests of outside solvers will fail" has cadical
want libz3-4 "the tests of Z3 will fail" has_z3

if [ -z "${SPANNERVERIFY_DATA:-}" ]; then
  set -- --filter 'TestCategory!=PublicData' "$@"
fi
dotnet test SpannerVerify.sln --configuration Release "$@"
