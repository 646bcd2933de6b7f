#!/bin/sh
# Stands in for LiquidHaskell in the tests of `fusion-bench capture`. For each module among its
# arguments it saves .liquid/NAME.fq, and then starts NAME.fq.prettified. A module steers it with
# lines of shell after "-- before: " and "-- after: ", which run before and after the file is saved.
mode=some
for word; do
  case $word in
  --numeric-version) cat "$MOCK_CALLS.version" 2>/dev/null; exit 0 ;;
  --compile-spec) exit 0 ;;
  --eliminate=none) mode=none ;;
  esac
done
for module; do
  case $module in -*) continue ;; esac
  printf '%s %s\n' "$module" "$mode" >>"$MOCK_CALLS"
  mkdir -p "${module%"${module##*/}"}.liquid"
  saved=${module%"${module##*/}"}.liquid/${module##*/}.fq
  printf '// Config {srcFile = "%s/%s", eliminate = %s}\n' "$(pwd -P)" "$module" "$mode" >"$saved"
  eval "$(sed -n 's/^-- before: //p' "$module")"
  sed -n 's/^-- saves: //p' "$module" >>"$saved"
  if [ "$mode" = none ]; then sed -n 's/^-- saves for L: //p' "$module" >>"$saved"; fi
  : >"$saved.prettified"
  eval "$(sed -n 's/^-- after: //p' "$module")"
done
