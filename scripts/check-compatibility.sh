#!/usr/bin/env bash
# Requires that the programs in scripts/compatibility print the same in three ways: built against the old packages,
# built against the new ones, and with the old build's own assembly among the new assemblies.
#
#   scripts/check-compatibility.sh OLD_PACKAGES OLD_VERSION NEW_PACKAGES NEW_VERSION
#
# scripts/check-packages.sh makes the two folders of packages, and calls this.
set -euo pipefail
declare -A folder=([old]=$(cd "$1" && pwd) [new]=$(cd "$3" && pwd)) version=([old]=$2 [new]=$4)
declare -A packages=(
  [EveryPackage]="Constructions Checker Adversary Designer Formats Suite"
  [CheckerAlone]=Checker
  [FormatsAlone]=Formats
)
cd "$(dirname "$0")/.."
source scripts/setup.sh
checkout=$PWD

# Outside the checkout, none of its build settings apply.
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

fail() { echo "$1" >&2; exit 1; }

# project PROGRAM old|new
project() {
  cat <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <Nullable>enable</Nullable>
    <TreatWarningsAsErrors>true</TreatWarningsAsErrors>
    <NuGetAudit>false</NuGetAudit>
    <RunAnalyzers>false</RunAnalyzers>
    <RestoreAdditionalProjectSources>${folder[$2]}</RestoreAdditionalProjectSources>
    <AssemblyName>Program</AssemblyName>
    <PackageId>$1-$2</PackageId>
    <OutDir>built/</OutDir>
  </PropertyGroup>
  <ItemGroup>
    <Compile Include="$checkout/scripts/compatibility/$1.cs" />
    $(for package in ${packages[$1]}; do
      echo "<PackageReference Include=\"SpannerVerify.$package\" Version=\"${version[$2]}\" />"
    done)
  </ItemGroup>
</Project>
PROJECT
}

# One solution for all, because MSBuild takes longer to start than these take to compile.
{
  echo '<Solution>'
  for program in "${!packages[@]}"; do
    for age in old new; do
      mkdir -p "$program/$age"
      project "$program" $age >"$program/$age/$program-$age.csproj"
      echo "<Project Path=\"$program/$age/$program-$age.csproj\" />"
    done
  done
  echo '</Solution>'
} >All.slnx
dotnet build All.slnx --verbosity quiet

run() { dotnet "$1/built/Program.dll" "$checkout/examples/backbone.gml"; }

for program in "${!packages[@]}"; do
  run "$program/old" >expected || fail "$program fails against the old packages."
  run "$program/new" | diff expected - || fail "$program behaves otherwise once it is compiled against the new packages."

  # The new build's list of dependencies stays, since the runtime loads no assembly that is not in it.
  cp "$program/old/built/Program.dll" "$program/new/built"
  run "$program/new" | diff expected - || fail "$program, as it was compiled, behaves otherwise on the new assemblies."
done
echo "Programs of version ${version[old]} run unchanged, and compile unchanged."
