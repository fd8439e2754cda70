#!/usr/bin/env bash
# Packs a checkout (by default this one), installs the tool outside it, and runs the README's C# sample against the packages alone.
# It also holds the packages against those of the last release, if the git history has it.
set -euo pipefail
checkout=$(cd "${1:-$(dirname "$0")/..}" && pwd)
cd "$checkout"
source scripts/setup.sh
need_z3

release=$(scripts/build-release.sh) || [ $? -eq 3 ]
old_version=0.1.0-${release##*-}

# A version of its own keeps NuGet's cache from serving an earlier build.
version="999.0.0-check$(date +%s)"
work=$(mktemp -d)
cache=$(dotnet nuget locals global-packages --list | sed 's/^[^:]*: //')
trap 'rm -rf "$work" "$cache"/spannerverify*/{"$version","$old_version"}' EXIT

# The SDK leaves such a file for each package that passes its validation, and may skip a package that has one.
passed() { find src -name '*.ValidatePackage.semaphore' "$@"; }
passed -delete
dotnet pack SpannerVerify.sln --configuration Release --output "$work/packages" -p:PackageVersion="$version" \
  -p:OldPackages="$release/packages" -p:OldVersion="$old_version" --verbosity quiet

if [ -n "$release" ]; then
  # The SDK says nothing about a package that is gone, or whose old one it did not find.
  libraries=$(find "$release/packages" -name 'SpannerVerify.[[:upper:]]*.nupkg' | wc -l)
  validated=$(passed | wc -l)
  [ "$validated" -eq "$libraries" ] || { echo "Only $validated of $libraries packages were validated." >&2; exit 1; }
  echo "The SDK finds no breaking change in the $libraries libraries of version $old_version."
  scripts/check-compatibility.sh "$release/packages" "$old_version" "$work/packages" "$version"
else
  echo "The checks of compatibility are skipped."
fi
cd "$work"

dotnet tool install SpannerVerify --version "$version" --tool-path tool --source packages
copies=$(find tool -name libz3.dll | wc -l)
[ "$copies" -eq 1 ] || { echo "The tool holds libz3.dll $copies times." >&2; exit 1; }
readme=$(find tool -name README.md)
grep '^# SpannerVerify' "$readme"
if grep -E '\]\([^:)]*\)' "$readme"; then
  echo "The packed README has links that lead nowhere outside the repository." >&2
  exit 1
fi
export DOTNET_ROOT="${DOTNET_ROOT:-$(dirname "$(readlink -f "$(type -P dotnet)")")}"
for engine in auto z3; do
  tool/spannerverify verify "$checkout/examples/h32.graphml" --theta 2/3 --max-failures 6 --engine $engine | grep '^proved'
done

mkdir sample
awk '/^```/ { inside = 0 } inside; /^```csharp/ { inside = 1 }' "$checkout/README.md" >sample/Program.cs
cat >sample/Sample.csproj <<PROJECT
<Project Sdk="Microsoft.NET.Sdk">
  <PropertyGroup>
    <OutputType>Exe</OutputType>
    <TargetFramework>net10.0</TargetFramework>
    <ImplicitUsings>enable</ImplicitUsings>
    <RestoreAdditionalProjectSources>../packages</RestoreAdditionalProjectSources>
  </PropertyGroup>
  <ItemGroup>
    <PackageReference Include="SpannerVerify.Checker" Version="$version" />
  </ItemGroup>
</Project>
PROJECT
dotnet run --project sample | grep '^Refuted'
test -f "$cache/spannerverify.checker/$version/lib/net10.0/SpannerVerify.Checker.xml"
echo "The packages work."
