#include "capture/sources.h"

#include "util/files.h"
#include "util/strings.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <fts.h>
#include <limits.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  const char *folder, *corpus;
  const Words *skip;
} Exclusions;

bool path_matches(const char *pattern, const char *path) {
  return !fnmatch(pattern, path, 0);
}

bool path_is_within(const char *path, const char *folder) {
  return same(path, folder) || starts_with(path, path_join(folder, ""));
}

static int by_name(const FTSENT **left, const FTSENT **right) {
  return strcmp((*left)->fts_name, (*right)->fts_name);
}

static bool is_excluded(const FTSENT *entry, const Exclusions *exclusions) {
  // LiquidHaskell keeps its saved files and its caches in .liquid.
  if (same(entry->fts_name, ".git") || same(entry->fts_name, ".liquid")) return true;
  vec_each (name, exclusions->skip) {
    if (path_matches(*name, entry->fts_name)) return true;
  }
  char target[PATH_MAX];
  if (entry->fts_info != FTS_D || !realpath(entry->fts_path, target)) return false;
  return path_is_within(exclusions->folder, target) || path_is_within(exclusions->corpus, target);
}

// `exclusions` may be NULL.
static Words walk(const char *folder, int links, const Exclusions *exclusions) {
  char *const roots[] = {format("%s", folder), NULL};
  FTS *tree = fts_open(roots, links | FTS_NOCHDIR, by_name);
  if (!tree) fail("%s: %s", folder, strerror(errno));
  Words files = {0};
  const char *problem = NULL;
  for (FTSENT *entry; !problem && (entry = fts_read(tree));) {
    if (exclusions && entry->fts_level > 0 && is_excluded(entry, exclusions)) {
      fts_set(tree, entry, FTS_SKIP);
    } else if (entry->fts_info == FTS_DNR || entry->fts_info == FTS_ERR) {
      problem = format("%s: %s", entry->fts_path, strerror(entry->fts_errno));
    } else if (entry->fts_info == FTS_F) {
      const char *name = entry->fts_path + strlen(folder);
      push(&files, format("%s", name + strspn(name, "/")));
    }
  }
  fts_close(tree);
  if (problem) fail("%s", problem);
  return files;
}

Words sources_list(const char *folder, const Words *skip, const char *corpus) {
  Exclusions exclusions = {path_absolute(folder), corpus, skip};
  return walk(folder, FTS_LOGICAL, &exclusions);
}

Words files_matching(const char *folder, const char *pattern) {
  Words all = walk(folder, FTS_PHYSICAL, NULL);
  Words matching = {0};
  vec_each (file, &all) {
    if (path_matches(pattern, *file)) push(&matching, *file);
  }
  return matching;
}

Digest sources_digest(Digest so_far, const char *folder, const Words *files) {
  vec_each (file, files) {
    so_far = digest_text(so_far, *file);
    so_far = digest_file(so_far, path_join(folder, *file));
  }
  return so_far;
}

// Returns 0 or the error.
static int pour(int from, int to) {
  char chunk[1 << 16];
  ssize_t length;
  while ((length = read(from, chunk, sizeof chunk)) > 0)
    if (!write_all(to, chunk, (size_t)length)) return errno;
  return length < 0 ? errno : 0;
}

static void copy_file(const char *original, const char *copy) {
  int from = open(original, O_RDONLY | O_CLOEXEC);
  if (from < 0) fail("%s: %s", original, strerror(errno));
  struct stat status;
  bool is_executable = !fstat(from, &status) && status.st_mode & S_IXUSR;
  int to = open(copy, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, is_executable ? 0777 : 0666);
  int error = to < 0 ? errno : pour(from, to);
  if (to >= 0 && close(to) && !error) error = errno;
  close(from);
  if (error) fail("%s: cannot copy it to %s: %s", original, copy, strerror(error));
}

void sources_copy(const char *folder, const Words *files, const char *copy) {
  make_folder(copy);
  vec_each (file, files) {
    const char *path = path_join(copy, *file);
    make_folder(path_folder(path));
    copy_file(path_join(folder, *file), path);
  }
}
