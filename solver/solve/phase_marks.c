#include "solve/phase_marks.h"

// Each body has its own name in it, so that the compiler does not merge the functions into one.
#define X(name)                                                                                    \
  __attribute__((noinline)) void phase_begins_##name(void) {                                       \
    __asm__ volatile("" : : "r"(#name));                                                           \
  }
PHASES(X)
X(none)
#undef X
