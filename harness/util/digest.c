#include "util/digest.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

// The finaliser of SplitMix64.
static Digest mix(Digest digest, uint64_t word) {
  digest = (digest ^ word) + 0x9e3779b97f4a7c15u;
  digest = (digest ^ digest >> 30) * 0xbf58476d1ce4e5b9u;
  digest = (digest ^ digest >> 27) * 0x94d049bb133111ebu;
  return digest ^ digest >> 31;
}

static Digest digest_bytes(Digest digest, const char *bytes, size_t length) {
  uint64_t word;
  size_t i = 0;
  for (; i + sizeof word <= length; i += sizeof word) {
    memcpy(&word, bytes + i, sizeof word);
    digest = mix(digest, word);
  }
  word = 0;
  memcpy(&word, bytes + i, length - i);
  return mix(mix(digest, word), length);
}

Digest digest_text(Digest so_far, const char *text) {
  return digest_bytes(so_far, text, strlen(text));
}

Digest digest_file(Digest so_far, const char *path) {
  FILE *file = fopen(path, "rbe");
  if (!file) fail("%s: %s", path, strerror(errno));
  char chunk[1 << 16];
  for (size_t length; (length = fread(chunk, 1, sizeof chunk, file));)
    so_far = digest_bytes(so_far, chunk, length);
  int cause = ferror(file) ? errno : 0;
  fclose(file);
  if (cause) fail("%s: %s", path, strerror(cause));
  return so_far;
}

const char *digest_name(Digest digest) {
  return format("k%016" PRIx64, digest);
}

Stamp stamp_of(const char *path) {
  struct stat status;
  if (stat(path, &status)) return (Stamp){path, 0};
  Digest changed = mix((uint64_t)status.st_mtim.tv_sec, (uint64_t)status.st_mtim.tv_nsec);
  return (Stamp){path, mix(changed, (uint64_t)status.st_size)};
}
