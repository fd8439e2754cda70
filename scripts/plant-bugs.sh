#!/usr/bin/env bash
# Plants the bugs of scripts/planted-bugs.txt one at a time in a scratch copy of the source, and requires that
# `spannerverify lemmas` refutes each. The checkout itself is never changed.
#
#   scripts/plant-bugs.sh [--whole] [NAME...]
#
# By default a bug must be refuted by the one claim that the list names. With --whole, all the claims run.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/setup.sh
need_z3

whole=false
if [ "${1:-}" = --whole ]; then
  whole=true
  shift
fi

names=()
declare -A claim file old new
while IFS= read -r line; do
  case $line in
    'bug '*)
      read -r _ name its_claim its_file <<<"$line"
      names+=("$name")
      claim[$name]=$its_claim
      file[$name]=$its_file
      ;;
    '- '*) old[$name]=${line:2} ;;
    '+'*) new[$name]=${line:2} ;;
  esac
done <scripts/planted-bugs.txt

# Every bug must still apply, also those that this run leaves out, or the list would rot unnoticed.
for name in "${names[@]}"; do
  found=$(grep -oF -- "${old[$name]}" "src/Constructions/${file[$name]}" | wc -l) || true
  [ "$found" -eq 1 ] || { echo "$name: its text is in ${file[$name]} $found times, and must be there once." >&2; exit 2; }
done
[ $# -eq 0 ] || names=("$@")
for name in "${names[@]}"; do
  [ -n "${file[$name]:-}" ] || { echo "There is no bug '$name' in scripts/planted-bugs.txt." >&2; exit 2; }
done

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
tar -c --exclude bin --exclude obj src ./*.props global.json | tar -x -C "$work"
cd "$work"

build() {
  dotnet build "$@" --configuration Release -p:RunAnalyzers=false -p:TreatWarningsAsErrors=false >build.log ||
    { cat build.log >&2; exit 2; }
}

lemmas() { dotnet tool/spannerverify.dll lemmas "$@" >lemmas.log 2>/dev/null; }

# A claim that failed on the sound code would seem to catch every bug.
build src/Cli --output tool
mapfile -t claims < <(for name in "${names[@]}"; do echo "${claim[$name]}"; done | sort -u)
lemmas "${claims[@]}" || { cat lemmas.log; echo "The claims do not pass without a bug." >&2; exit 2; }

missed=0
for name in "${names[@]}"; do
  path=src/Constructions/${file[$name]}
  sound=$(<"$path")
  printf '%s\n' "${sound%%"${old[$name]}"*}${new[$name]}${sound#*"${old[$name]}"}" >"$path"
  build src/Constructions --no-restore --output planted
  printf '%s\n' "$sound" >"$path"
  cp planted/SpannerVerify.Constructions.dll tool/

  code=0
  if $whole; then lemmas || code=$?; else lemmas "${claim[$name]}" || code=$?; fi
  if [ $code -eq 1 ]; then
    by=$(awk '/^[^ ]+ refuted\. / { printf "%s%s", separator, $1; separator = ", " }' lemmas.log)
    echo "$name: refuted by $by. $(grep -m1 -o 'counterexample.*' lemmas.log)"
  else
    echo "$name: NOT REFUTED, exit code $code."
    missed=$((missed + 1))
  fi
done
echo "$((${#names[@]} - missed)) of ${#names[@]} planted bugs were refuted."
[ $missed -eq 0 ]
