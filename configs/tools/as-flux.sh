#!/bin/sh
# Usage: as-flux.sh FILE PROGRAM [ARGUMENT ...]
#
# Runs PROGRAM with Flux's flags, and with FILE on standard input.
set -eu
exec <"$1"
shift
exec "$@" -q --stdin --json --allowho --allowhoqs --solver=z3
