// Keeps the queries of many processes in one folder, which fusion-bench can take as a corpus.
//
// A file is named by a hash of its text, so a query that comes twice is kept once. It is written
// under a hidden name and then renamed, so no reader sees a part of one, and no lock is needed.
#include "cli/fixpoint.h"

#include <errno.h>
#include <inttypes.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// The flags come first, so that the query's own `fixpoint` lines win here as they did in the run.
// Only Fusion reads a line that starts with `;fusion:`. It has the flags that some version of
// liquid-fixpoint would refuse. The result is from malloc, or NULL.
static char *with_flags(const FixpointCall *call, const char *query) {
  char *text = NULL;
  size_t length;
  FILE *out = open_memstream(&text, &length);
  if (!out) return NULL;
  fputs(";fusion:(fixpoint \"--as-fixpoint\")\n", out);
  for (size_t i = 0; i < call->pragma_count; i++) {
    bool is_common = !strncmp(call->pragmas[i], "--allowho", strlen("--allowho"));
    fprintf(out, "%s(fixpoint \"%s\")\n", is_common ? "" : ";fusion:", call->pragmas[i]);
  }
  bool is_whole = fputs(query, out) >= 0 && !ferror(out);
  if (!fclose(out) && is_whole) return text;
  free(text);
  return NULL;
}

// FNV-1a.
static uint64_t hash_of(const char *text) {
  uint64_t hash = UINT64_C(14695981039346656037);
  for (; *text; text++) hash = (hash ^ (unsigned char)*text) * UINT64_C(1099511628211);
  return hash;
}

static bool make_folders(const char *folder) {
  char path[PATH_MAX];
  snprintf(path, sizeof path, "%s", folder);
  for (char *slash = strchr(path + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    mkdir(path, 0777); // if this fails for a reason that matters, so does the last one
    *slash = '/';
  }
  return !mkdir(path, 0777) || errno == EEXIST;
}

static bool write_and_rename(const char *temporary, const char *path, const char *text) {
  FILE *file = fopen(temporary, "w");
  if (!file) return false;
  bool is_written = fputs(text, file) >= 0;
  is_written &= !fclose(file);
  if (is_written && !rename(temporary, path)) return true;
  int cause = errno;
  unlink(temporary);
  errno = cause;
  return false;
}

// False, with errno set, on failure.
static bool store(const char *folder, const char *text) {
  uint64_t hash = hash_of(text);
  char path[PATH_MAX];
  char temporary[PATH_MAX];
  snprintf(path, sizeof path, "%s/%016" PRIx64 ".smt2", folder, hash);
  int length = snprintf(temporary, sizeof temporary, "%s/.%016" PRIx64 ".%ld.part", folder, hash,
                        (long)getpid());
  if (length >= PATH_MAX) {
    errno = ENAMETOOLONG;
    return false;
  }
  if (!access(path, F_OK)) return true;
  return make_folders(folder) && write_and_rename(temporary, path, text);
}

void keep_query(const char *folder, const FixpointCall *call, const FusionProblem *problem) {
  if (strcmp(fusion_format(problem), "horn") != 0) {
    fputs("fusion fixpoint: FUSION_CORPUS keeps only Horn queries, and this is none\n", stderr);
    return;
  }
  char *text = with_flags(call, fusion_input_text(problem));
  if (!text || !store(folder, text))
    fprintf(stderr, "fusion fixpoint: cannot keep the query in %s: %s\n", folder, strerror(errno));
  free(text);
}
