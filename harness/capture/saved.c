#include "capture/saved.h"

#include "util/strings.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <wchar.h>

// Removes each `part` from the line, and returns the new length.
static size_t remove_all(char *line, size_t length, const char *part) {
  size_t part_length = strlen(part);
  size_t kept = 0;
  for (size_t next = 0; next < length;) {
    const char *found = memmem(line + next, length - next, part, part_length);
    size_t before = found ? (size_t)(found - line) - next : length - next;
    memmove(line + kept, line + next, before);
    kept += before;
    next += before + part_length;
  }
  line[kept] = '\0';
  return kept;
}

// LiquidHaskell declares a constant for each string, such as the place of a failed match. Its name
// spells the string, with $CODE$ for a character that cannot stand in a name.
static const char *as_in_constant(const char *path) {
  Text name = new_text();
  mbstate_t state = {0};
  while (*path) {
    wchar_t character = (unsigned char)*path;
    size_t length = mbrtowc(&character, path, strlen(path), &state);
    if (isascii(character) && (isalnum(character) || strchr("_.", character)))
      text_write(&name, path, 1);
    else
      text_printf(&name, "$%d$", (int)character);
    path += length <= MB_LEN_MAX ? length : 1;
  }
  return text_string(&name);
}

// The solver takes its options from LiquidHaskell's Config comment, so that is no mere comment.
static Digest digest_config(Digest so_far, const char *line) {
  Words fields = split(strchr(line, '{') + 1, ',');
  vec_each (field, &fields) {
    const char *setting = trimmed(*field);
    if (!starts_with(setting, "eliminate =") && !starts_with(setting, "srcFile ="))
      so_far = digest_text(so_far, setting);
  }
  return so_far;
}

static Digest digest_line(Digest so_far, const char *line) {
  if (starts_with(line, "// Config {")) return digest_config(so_far, line);
  bool is_comment = starts_with(line, "//") || starts_with(line, ";");
  bool is_mode = starts_with(line + (*line == '('), "fixpoint \"--eliminate=");
  return is_comment || is_mode ? so_far : digest_text(so_far, line);
}

Digest saved_stage(const char *saved, const char *staged, const char *copy_root) {
  const char *root_in_constant = as_in_constant(copy_root);
  FILE *from = fopen(saved, "rbe");
  if (!from) fail("%s: %s", saved, strerror(errno));
  FILE *to = fopen(staged, "wbe");
  int error = to ? 0 : errno;
  Digest digest = 0;
  char *line = NULL;
  size_t capacity = 0;
  for (ssize_t length; !error && (length = getline(&line, &capacity, from)) > 0;) {
    size_t kept = remove_all(line, (size_t)length, copy_root);
    kept = remove_all(line, kept, root_in_constant);
    digest = digest_line(digest, line);
    if (fwrite(line, 1, kept, to) != kept) error = errno;
  }
  if (!error && !feof(from)) error = errno;
  free(line);
  fclose(from);
  if (to && fclose(to) && !error) error = errno;
  if (error) fail("%s: cannot copy it to %s: %s", saved, staged, strerror(error));
  return digest;
}
