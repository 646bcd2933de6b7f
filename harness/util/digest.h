// 64-bit digests that tell whether content has changed. They are not proof against forgery.
// Digests are stored in results, so the function must stay as it is.
#pragma once

#include "util/pool.h"

typedef uint64_t Digest;

Digest digest_text(Digest so_far, const char *text);
Digest digest_file(Digest so_far, const char *path);

// A letter, so that no spreadsheet takes it for a number, and sixteen hexadecimal digits.
const char *digest_name(Digest digest);
enum { DIGEST_NAME_LENGTH = 17 };

// A file with the digest of its size and time of change: cheap enough to check after each run.
typedef struct {
  const char *path;
  Digest state;
} Stamp;

Stamp stamp_of(const char *path);
