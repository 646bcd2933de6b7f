#include "util/files.h"

#include "base/decode.h"
#include "util/strings.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#define LARGEST_FILE ((size_t)1 << 30)

const char *path_join(const char *folder, const char *name) {
  return name[0] == '/' ? name : format("%s%s%s", folder, ends_with(folder, "/") ? "" : "/", name);
}

const char *path_folder(const char *path) {
  const char *slash = strrchr(path, '/');
  if (!slash) return ".";
  return slash == path ? "/" : arena_string(pool, path, (size_t)(slash - path));
}

const char *path_name(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? slash + 1 : path;
}

const char *path_absolute(const char *path) {
  char absolute[PATH_MAX];
  if (!realpath(path, absolute)) fail("%s: %s", path, strerror(errno));
  return format("%s", absolute);
}

const char *own_folder(void) {
  return path_folder(path_absolute("/proc/self/exe"));
}

bool is_file(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISREG(status.st_mode);
}

bool is_folder(const char *path) {
  struct stat status;
  return !stat(path, &status) && S_ISDIR(status.st_mode);
}

void make_folder(const char *path) {
  if (is_folder(path)) return;
  if (access(path_folder(path), F_OK) && errno == ENOENT) make_folder(path_folder(path));
  if (!mkdir(path, 0777)) return;
  const char *cause = errno == EEXIST ? "a file has that name" : strerror(errno);
  if (!is_folder(path)) fail("%s: cannot create the folder: %s", path, cause);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status, (void)kind, (void)walk;
  remove(path);
  return 0;
}

void remove_tree(const char *path) {
  nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

Text read_bytes(const char *path) {
  int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail("%s: %s", path, strerror(errno));
  Text content = new_text();
  char chunk[1 << 16];
  ssize_t length;
  while ((length = read(descriptor, chunk, sizeof chunk)) > 0 && content.bytes.len <= LARGEST_FILE)
    text_write(&content, chunk, (size_t)length);
  int cause = errno;
  close(descriptor);
  if (length) fail("%s: %s", path, length < 0 ? strerror(cause) : "the file is larger than 1 GB");
  return content;
}

// Returns NULL and sets `problem` if the file is not text.
static const char *decoded(const char *path, const char **problem) {
  Text raw = read_bytes(path);
  Decoded text = {.bytes = malloc((size_t)raw.bytes.len + 1), .length = raw.bytes.len};
  if (!text.bytes) fail("%s: out of memory", path);
  memcpy(text.bytes, text_string(&raw), text.length);
  vec_free(pool, &raw.bytes);
  DecodeStatus status = decode(&text, LARGEST_FILE);
  const char *result = status == DECODE_OK ? arena_string(pool, text.bytes, text.length) : NULL;
  size_t line = 1;
  for (size_t i = 0; status == DECODE_BAD && i < text.problem_at; i++)
    line += text.bytes[i] == '\n';
  free(text.bytes);
  *problem = format("%s:%zu: %s", path, line, status == DECODE_BAD ? text.problem : "too large");
  return result;
}

const char *read_text(const char *path) {
  const char *problem;
  const char *text = decoded(path, &problem);
  if (!text) fail("%s", problem);
  return text;
}

const char *read_text_if_any(const char *path) {
  const char *problem;
  return decoded(path, &problem);
}

bool read_all(int descriptor, void *bytes, size_t length) {
  for (size_t done = 0; done < length;) {
    ssize_t more = read(descriptor, (char *)bytes + done, length - done);
    if (more == 0 || (more < 0 && errno != EINTR)) return false;
    if (more > 0) done += (size_t)more;
  }
  return true;
}

bool write_all(int descriptor, const void *bytes, size_t length) {
  for (const char *rest = bytes; length;) {
    ssize_t written = write(descriptor, rest, length);
    if (written < 0 && errno == EINTR) continue;
    if (written <= 0) return false;
    rest += written;
    length -= (size_t)written;
  }
  return true;
}

static void replace_file(const char *path, const Text *content, bool durably) {
  const char *draft = format("%s/.draft-%d", path_folder(path), (int)gettid());
  int descriptor = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) fail("%s: cannot write: %s", path, strerror(errno));
  bool written = write_all(descriptor, content->bytes.at, content->bytes.len) &&
                 !(durably && fsync(descriptor));
  if (!close(descriptor) && written && !rename(draft, path)) return;
  int cause = errno;
  unlink(draft);
  fail("%s: cannot write: %s", path, strerror(cause));
}

void write_file(const char *path, const Text *content) {
  replace_file(path, content, false);
}

void write_file_durably(const char *path, const Text *content) {
  replace_file(path, content, true);
}

void lock_folder(const char *folder) {
  make_folder(folder);
  int descriptor = open(path_join(folder, ".lock"), O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (descriptor < 0) fail("%s: cannot write to the folder: %s", folder, strerror(errno));
  if (!flock(descriptor, LOCK_EX | LOCK_NB)) return;
  if (errno == EWOULDBLOCK)
    fail("%s: in use: another fusion-bench is running in this folder and holds its lock", folder);
  notice("%s: cannot lock the folder (%s); run only one sweep in it", folder, strerror(errno));
}
