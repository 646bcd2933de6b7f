#!/bin/sh
# Installs the named Debian packages if they are missing. On other systems it does nothing.
set -eu
command -v dpkg-query >/dev/null 2>&1 && command -v apt-get >/dev/null 2>&1 || exit 0

missing=
for package in "$@"; do
  dpkg-query -W -f '${Status}\n' "$package" 2>/dev/null | grep -q 'ok installed' ||
    missing="$missing $package"
done
[ -n "$missing" ] || exit 0

if [ "${INSTALL_PACKAGES:-yes}" = no ]; then
  echo "Not installing, as INSTALL_PACKAGES=no:$missing" >&2
  exit 0
fi
as_root=
if [ "$(id -u)" != 0 ]; then
  command -v sudo >/dev/null 2>&1 || {
    echo "Missing packages, and no sudo. As root, run: apt-get install$missing" >&2
    exit 1
  }
  as_root=sudo
fi
echo "Installing missing packages:$missing"
apt="$as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300"
$apt update || echo "Could not refresh the package lists; trying the ones at hand." >&2
# shellcheck disable=SC2086
$apt install -y --no-install-recommends $missing
