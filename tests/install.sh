#!/bin/sh
# Installs from the tarball of this tree, deletes the source, and uses the installation.
set -eu
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix=$work/.local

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

test ! -e "$prefix/bin/fixpoint"
echo '(constraint (tag ((< 0 1)) "0"))' | PATH=$prefix/libexec/fusion:$PATH fixpoint --stdin | grep -q '^Safe'

for file in gate.sh gate.yml; do test -s "$prefix/share/doc/fusion/examples/$file"; done

# The lines of the first block of code that follows some text in a page of the manual.
printed() {
  sed -n "/$2/,\$p" "$prefix/share/doc/fusion/docs/$1" | awk '/^```/ { if (fences++) exit; next } fences'
}

printed library.md '^# The library' | grep -v '^make install' >library.sh
(cd "$prefix/share/doc/fusion" && HOME=$work PKG_CONFIG_PATH= sh -e "$work/library.sh") | grep -qx safe

bench() {
  "$prefix/bin/fusion-bench" "$@" >log 2>&1 || { cat log && exit 1; }
}

printed experiments.md 'Save it as .spacer.ini' >spacer.ini
bench run spacer.ini --corpus "$prefix/share/fusion/corpora/examples" --out spacer
grep -q ',horn/ex1.smt2,Spacer,1,safe,' spacer/results.csv
if grep 'no pattern matches' spacer/results.csv; then exit 1; fi

bench run table --out table --repeat 2 --filter '^(monoid|text/utf16)'
grep -q '^Monoid,' table/table.csv
echo "The installation works: it has made the table."
