# Sourced by the other scripts, from the repository's root: installs what is missing.

# apt_install PACKAGE...
apt_install() {
  command -v apt-get >/dev/null || return 1
  local as_root=()
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  "${as_root[@]}" apt-get update -qq && "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq "$@" >/dev/null
}

has() { [ -x "$(type -P "$1")" ]; }

has_z3() {
  [ "$(uname)" != Linux ] || [ -n "${SPANNERVERIFY_Z3:-}" ] || PATH="$PATH:/sbin" ldconfig -p 2>/dev/null | grep 'libz3\.so' >/dev/null
}

# need COMMAND PACKAGE
need() {
  has "$1" || apt_install "$2" || { echo "Please install $2." >&2; exit 1; }
}

need_z3() {
  has_z3 || apt_install libz3-4 || { echo "Please install Z3's library, or set SPANNERVERIFY_Z3 to its path." >&2; exit 1; }
}

# want PACKAGE CONSEQUENCE CHECK...: for what only some tests use, so that the others run without it.
want() {
  "${@:3}" || apt_install "$1" || echo "$1 is missing and could not be installed, so $2." >&2
}

has_sdk() { dotnet --list-sdks 2>/dev/null | grep '^10\.' >/dev/null; }

# Not every distribution packages the SDK, so the last resort is Microsoft's installer, into .dotnet/.
if ! has_sdk && { [ -x .dotnet/dotnet ] || ! apt_install dotnet-sdk-10.0; }; then
  export DOTNET_ROOT="$PWD/.dotnet" PATH="$PWD/.dotnet:$PATH" DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1
  if ! has_sdk; then
    need curl curl
    curl -fsSL https://dot.net/v1/dotnet-install.sh | bash -s -- --channel 10.0 --install-dir .dotnet
  fi
fi
export DOTNET_NOLOGO=1 DOTNET_CLI_TELEMETRY_OPTOUT=1
