#include "solver/shell.h"

#include "solver/outcome.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

char *shell(const char *script) {
  char *whole;
  if (asprintf(&whole,
               "PATH=\"${FUSION_BUILD:-build}:$PATH\"; tmp=$(mktemp -d); (%s); echo exit $?; rm -r "
               "\"$tmp\"",
               script) < 0)
    abort();
  char *printed = run_on_script("sh", whole);
  free(whole);
  return printed;
}

void expect_printed(const char *script, const char *part, const char *end) {
  char *printed = shell(script);
  bool as_expected = strstr(printed, part) && strstr(printed, end);
  if (!as_expected) fprintf(stderr, "%s\n  prints\n%s", script, printed);
  CU_ASSERT_TRUE(as_expected);
  free(printed);
}
