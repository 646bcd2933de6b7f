#!/bin/sh
# Installs from the tarball of this tree, deletes the source, and uses the installation.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/prefix

MAKEFLAGS= make -s dist
tar -xzf fusion-*.tar.gz -C "$work"
rm fusion-*.tar.gz
MAKEFLAGS= make -s -j2 -C "$work"/fusion-* install PREFIX="$prefix" CFLAGS=-O1
rm -r "$work"/fusion-*
cd "$work"

for library in "-D $prefix/lib/libfusion.so" "-g $prefix/lib/libfusion.a"; do
  # shellcheck disable=SC2086
  if nm --defined-only $library | awk 'NF == 3 && $3 !~ /^fusion_/' | grep .; then
    echo "The symbols above are not public, but nm $library shows them" >&2
    exit 1
  fi
done

export PKG_CONFIG_PATH="$prefix/lib/pkgconfig"
example=$prefix/share/doc/fusion/examples/count.c
# shellcheck disable=SC2046
cc -o shared "$example" $(pkg-config --cflags --libs fusion)
# shellcheck disable=SC2046
cc -o static "$example" "$prefix/lib/libfusion.a" -Wl,--as-needed $(pkg-config --cflags --libs --static fusion)
LD_LIBRARY_PATH=$prefix/lib ./shared | grep -qx safe
./static | grep -qx safe

for program in fusion fusion-bench; do
  "$prefix/bin/$program" --version | grep -q "^$program $(pkg-config --modversion fusion)"
  test -s "$prefix/share/man/man1/$program.1"
done
"$prefix/bin/fusion-bench" run "$prefix/share/fusion/configs/table.ini" --out table >log 2>&1 || {
  cat log
  exit 1
}
grep -q '^Unification,' table/table.csv
echo "The installation works: it has made the table."
