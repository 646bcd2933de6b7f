// Page faults take a fifth of a typical run, most of a small one. So the command keeps all memory,
// Z3's too, in one heap that the kernel may back with huge pages. It is only a hint.
#include "cli/cli.h"

#include <malloc.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

enum { HEAP_SIZE = 1 << 29, HUGE_PAGE = 1 << 21, NEVER_TRIM = 1 << 30 };

static bool is_capped(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) || limit.rlim_cur != RLIM_INFINITY;
}

void prepare_heap(void) {
  mallopt(M_ARENA_MAX, 1);
  if (is_capped(RLIMIT_AS) || is_capped(RLIMIT_DATA)) return;
  if (!mallopt(M_MMAP_MAX, 0) || !mallopt(M_TRIM_THRESHOLD, NEVER_TRIM)) return;
  char *heap = aligned_alloc(HUGE_PAGE, HEAP_SIZE);
  if (heap) madvise(heap, HEAP_SIZE, MADV_HUGEPAGE);
  free(heap);
}
