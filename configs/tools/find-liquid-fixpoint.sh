#!/bin/sh
# Usage: find-liquid-fixpoint.sh [PROGRAM]
#
# Prints PROGRAM, or else the first `fixpoint` on the PATH, passing over any that is Fusion under
# that name. Prints nothing if there is none.
set -euf

report_if_peer() {
  found=$(command -v "$1") && test -f "$found" && test -x "$found" || return 0
  case $("$found" --version 2>/dev/null </dev/null) in
  fusion\ *) return 0 ;;
  esac
  case $found in
  /*) printf '%s\n' "$found" ;;
  *) printf '%s\n' "$PWD/$found" ;;
  esac
  exit 0
}

if test -n "${1:-}"; then report_if_peer "$1"; fi
IFS=:
for folder in $PATH; do report_if_peer "${folder:-.}/fixpoint"; done
