#!/usr/bin/env bash
# Plants the bugs of scripts/planted-bugs.txt one at a time in a scratch copy of the source, and requires that each is
# caught by the claim or the tests that the list names. The checkout itself is never changed.
#
#   scripts/plant-bugs.sh [--check] [--built] [--whole] [NAME|PROJECT...]
#
#   --check  Only checks that every bug still applies to the source.
#   --built  Takes the tool and the tests from the checkout's Release build, which must be up to date.
#   --whole  Runs all the claims against a bug in the constructions.
#
# The exit code is 1 if a bug is missed, and 2 if a trial shows nothing either way.
set -euo pipefail
cd "$(dirname "$0")/.."

# For one trial of the tests. A hang does not count as a catch.
seconds=120

fail() { echo "$1" >&2; exit 2; }

check=false built=false whole=false
while [[ ${1:-} == --* ]]; do
  case $1 in
    --check) check=true ;;
    --built) built=true ;;
    --whole) whole=true ;;
    *) fail "There is no option $1." ;;
  esac
  shift
done

all=()
declare -A project catcher file old new
while IFS= read -r line; do
  case $line in
    'project '*) its_project=${line#* } ;;
    'bug '*)
      read -r _ name its_catcher its_file <<<"$line"
      [ -z "${file[$name]:-}" ] || fail "$name is listed twice."
      all+=("$name")
      project[$name]=$its_project
      catcher[$name]=$its_catcher
      file[$name]=src/$its_project/$its_file
      ;;
    '- '*) old[$name]=${line:2} ;;
    '+'*) new[$name]=${line:2} ;;
  esac
done <scripts/planted-bugs.txt

by_claim() { [[ ${catcher[$1]} != [A-Z]* ]]; }

# Every bug must still apply, also those that this run leaves out, or the list would rot unnoticed.
for name in "${all[@]}"; do
  found=$(grep -oF -- "${old[$name]}" "${file[$name]}" | wc -l) || true
  [ "$found" -eq 1 ] || fail "$name: its text is in ${file[$name]} $found times, and must be there once."
  by_claim "$name" && continue
  IFS=. read -r class method <<<"${catcher[$name]}"
  grep -qsE "public (void|async Task) $method" tests/*/"$class.cs" || fail "$name: there is no test ${catcher[$name]}."
done
if $check; then
  echo "All ${#all[@]} bugs apply."
  exit
fi

[ $# -gt 0 ] || set -- "${all[@]}"
names=()
for wanted; do
  before=${#names[@]}
  for name in "${all[@]}"; do
    if [ "$wanted" = "$name" ] || [ "$wanted" = "${project[$name]}" ]; then names+=("$name"); fi
  done
  [ ${#names[@]} -gt "$before" ] || fail "There is no bug or project '$wanted' in scripts/planted-bugs.txt."
done
mapfile -t projects < <(for name in "${names[@]}"; do echo "${project[$name]}"; done | sort -u)
mapfile -t claims < <(for name in "${names[@]}"; do ! by_claim "$name" || echo "${catcher[$name]}"; done | sort -u)
mapfile -t tests < <(for name in "${names[@]}"; do by_claim "$name" || echo "${catcher[$name]}"; done | sort -u)

source scripts/setup.sh
need_z3
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -c --exclude bin --exclude obj src tests corpus examples ./*.props ./*.sln global.json | tar -x -C "$work"

# The tests' output holds the tool too.
if [ ${#tests[@]} -gt 0 ]; then top=tests; else top=src/Cli; fi
! $built || cp -r $top/bin/Release/net10.0 "$work/out" || fail "--built needs a Release build of $top."
cd "$work"

# MSBuild takes longer than the compiler. So each project's build notes the compiler's arguments, for use again.
cat >src/Directory.Build.targets <<'END'
<Project>
  <Target Name="NoteCompiler" AfterTargets="CoreCompile" Condition="'@(CscCommandLineArgs)' != ''">
    <WriteLinesToFile File="obj/arguments" Lines="@(CscCommandLineArgs)" Overwrite="true" />
    <WriteLinesToFile File="obj/compiler" Lines="$(RoslynTargetsPath)/bincore/csc.dll" Overwrite="true" />
  </Target>
</Project>
END

build() {
  dotnet build "$@" --configuration Release -p:RunAnalyzers=false -p:EnforceCodeStyleInBuild=false \
    -p:TreatWarningsAsErrors=false -p:GenerateDocumentationFile=false -p:Nullable=annotations -p:DebugType=none \
    -p:ProvideCommandLineArgs=true >log || fail "$(<log)"
}

compile() { (cd "src/$1" && dotnet "$(<obj/compiler)" -shared -noconfig @obj/arguments) >log; }

use() { cp "src/$1/obj/Release/net10.0/SpannerVerify.$1.dll" "$2"; }

lemmas() { dotnet out/spannerverify.dll lemmas "$@" >log 2>/dev/null; }

run_tests() { timeout $((seconds * $#)) dotnet out/SpannerVerify.Tests.dll "$@" >log 2>&1; }

$built || build $top --output out
mkdir sound
for each in "${projects[@]}"; do
  [ -f "src/$each/obj/arguments" ] || build "src/$each"
  use "$each" sound
done

# A claim or a test that failed on the sound code would seem to catch every bug.
cp sound/* out
[ ${#claims[@]} -eq 0 ] || lemmas "${claims[@]}" || fail "$(<log)"$'\nThe claims do not pass without a bug.'
[ ${#tests[@]} -eq 0 ] || run_tests "${tests[@]}" || fail "$(<log)"$'\nThe tests do not pass without a bug.'

# Each of these two says how a trial ended.
try_claims() {
  local code=0 by
  if $whole; then lemmas || code=$?; else lemmas "$1" || code=$?; fi
  by=$(awk '/^[^ ]+ refuted\. / { printf "%s%s", separator, $1; separator = ", " }' log)
  case $code in
    0) echo "MISSED by $1." ;;
    1) echo "caught by $by. $(grep -m1 -o 'counterexample.*' log)" ;;
    *) echo "NO RESULT: exit code $code." ;;
  esac
}

try_tests() {
  local code=0
  run_tests "$1" || code=$?
  case $code in
    0) echo "MISSED by $1." ;;
    1) echo "caught by $(sed -n 's/^Failed //p' log | head -1)." ;;
    3) echo "NO RESULT: no test matches $1." ;;
    124) echo "NO RESULT: $1 took over $seconds s." ;;
    *) echo "NO RESULT: exit code $code." ;;
  esac
}

caught=0 status=0
for name in "${names[@]}"; do
  path=${file[$name]}
  sound=$(<"$path")
  printf '%s\n' "${sound%%"${old[$name]}"*}${new[$name]}${sound#*"${old[$name]}"}" >"$path"
  if compile "${project[$name]}"; then
    cp sound/* out
    use "${project[$name]}" out
    if by_claim "$name"; then result=$(try_claims "${catcher[$name]}"); else result=$(try_tests "${catcher[$name]}"); fi
  else
    result="NO RESULT: it does not build. $(grep -m1 error log || true)"
  fi
  printf '%s\n' "$sound" >"$path"

  echo "$name: $result"
  case $result in
    caught*) caught=$((caught + 1)) ;;
    MISSED*) status=$((status > 1 ? status : 1)) ;;
    *) status=2 ;;
  esac
done
echo "$caught of ${#names[@]} planted bugs were caught."
exit $status
