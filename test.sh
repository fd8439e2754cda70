#!/usr/bin/env bash
# Builds and runs the tests, installing what is missing.
#
#   ./test.sh [--slow] [ARGUMENTS OF dotnet test...]
#
# --slow adds the category Slow, and SPANNERVERIFY_DATA adds the category PublicData. A --filter overrides both.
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

filter=
if [ "${1:-}" = --slow ]; then shift; else filter+='&TestCategory!=Slow'; fi
[ -n "${SPANNERVERIFY_DATA:-}" ] || filter+='&TestCategory!=PublicData'
if [ -n "$filter" ] && [[ " $*" != *' --filter'* ]]; then
  set -- --filter "${filter#&}" "$@"
fi
dotnet test SpannerVerify.sln --configuration Release "$@"
