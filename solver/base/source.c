#include "base/source.h"

#include "base/decode.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { SLACK = 4096, READ_STEP = 1 << 22, POLL_MILLISECONDS = 50, EXCERPT_REACH = 70 };

// Below this size, copying a file costs no more than mapping it.
enum { WORTH_MAPPING = 1 << 18 };

static _Noreturn void too_large(Guard *guard) {
  guard_give_up(guard, "size limit: the input is larger than %zu MB", SOURCE_SIZE_LIMIT >> 20);
}

static void reserve(Source *source, Guard *guard, size_t room) {
  char *grown = realloc(source->text, room + 1);
  if (!grown) guard_give_up(guard, "out of memory");
  source->text = grown;
}

static void decode_source(Source *source, Guard *guard) {
  Decoded text = {.bytes = source->text, .length = source->length};
  DecodeStatus status = decode(&text, SOURCE_SIZE_LIMIT);
  source->text = text.bytes;
  source->length = (uint32_t)text.length;
  source->had_carriage_return = text.had_carriage_return;
  source->had_disputed_comment = text.had_disputed_comment;
  if (status == DECODE_TOO_LARGE) too_large(guard);
  if (status == DECODE_NO_MEMORY) guard_give_up(guard, "out of memory");
  if (status == DECODE_BAD) guard_error(guard, (Place)text.problem_at, "%s", text.problem);
  reserve(source, guard, text.length + SOURCE_PADDING);
  memset(source->text + text.length, 0, SOURCE_PADDING);
}

// Maps the whole pages of a file, and copies the rest after them. So the padding stays in place
// even if the file grows.
static bool map_pages(char *text, int file, size_t length) {
  size_t page = (size_t)sysconf(_SC_PAGESIZE);
  size_t whole = length / page * page;
  size_t rest = length - whole;
  if (mmap(text, whole, PROT_READ, MAP_PRIVATE | MAP_FIXED | MAP_POPULATE, file, 0) == MAP_FAILED)
    return false;
  return pread(file, text + whole, rest, (off_t)whole) == (ssize_t)rest;
}

// Takes the text straight from the system's cache. False if the file must be read instead, because
// it is small, is not a regular file, or needs decoding.
static bool map_file(Source *source, int file) {
  struct stat status;
  if (fstat(file, &status) || !S_ISREG(status.st_mode)) return false;
  size_t length = (size_t)status.st_size;
  if (length < WORTH_MAPPING || length > SOURCE_SIZE_LIMIT) return false;
  size_t size = length + SOURCE_PADDING;
  char *text = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (text == MAP_FAILED) return false;
  if (!map_pages(text, file, length) || !is_clean_text(text, length)) {
    munmap(text, size);
    return false;
  }
  source->text = text;
  source->length = (uint32_t)length;
  source->mapped_size = size;
  return true;
}

typedef struct {
  Source *source;
  Guard *guard;
  int file;
} Reading;

static void read_all(void *data) {
  const Reading *r = data;
  Source *source = r->source;
  struct stat status;
  size_t room = !fstat(r->file, &status) && S_ISREG(status.st_mode) ? (size_t)status.st_size : 0;
  if (room > SOURCE_SIZE_LIMIT) too_large(r->guard);
  reserve(source, r->guard, room += SLACK);
  for (;;) {
    guard_check(r->guard);
    if (source->length > SOURCE_SIZE_LIMIT) too_large(r->guard);
    if (source->length == room) reserve(source, r->guard, room += room / 2);
    // Waiting in poll instead of read lets a time-out end the wait for a silent pipe.
    if (poll(&(struct pollfd){r->file, POLLIN, 0}, 1, POLL_MILLISECONDS) <= 0) continue;
    size_t step = room - source->length < READ_STEP ? room - source->length : READ_STEP;
    ssize_t count = read(r->file, source->text + source->length, step);
    if (count == 0) return;
    if (count > 0)
      source->length += (uint32_t)count;
    else if (errno != EINTR && errno != EAGAIN)
      guard_error(r->guard, NOWHERE, "cannot read the file: %s", strerror(errno));
  }
}

void source_read(Source *source, Guard *guard, const char *path) {
  bool is_stdin = !strcmp(path, "-");
  int file = is_stdin ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (file < 0) guard_error(guard, NOWHERE, "cannot open the file: %s", strerror(errno));
  if (source->may_map && !is_stdin && map_file(source, file)) {
    close(file);
    return;
  }
  GuardStatus status = guard_try(guard, read_all, &(Reading){source, guard, file});
  if (!is_stdin) close(file);
  if (status != GUARD_OK) guard_rethrow(guard, guard);
  decode_source(source, guard);
}

void source_copy(Source *source, Guard *guard, const char *bytes, size_t length) {
  if (length > SOURCE_SIZE_LIMIT) too_large(guard);
  reserve(source, guard, length);
  if (length) memcpy(source->text, bytes, length);
  source->length = (uint32_t)length;
  decode_source(source, guard);
}

void source_free(Source *source) {
  if (source->mapped_size)
    munmap(source->text, source->mapped_size);
  else
    free(source->text);
  *source = (Source){.name = source->name};
}

static bool continues_character(char byte) {
  return (byte & 0xc0) == 0x80;
}

static uint32_t count_characters(const char *from, const char *to) {
  uint32_t count = 0;
  for (; from < to; count++) from += utf8_length(from) ? utf8_length(from) : 1;
  return count;
}

static const char *line_start(const Source *source, Place place) {
  const char *newline = memrchr(source->text, '\n', place);
  return newline ? newline + 1 : source->text;
}

Position source_position(Source *source, Place place) {
  if (place < source->known_place) source->known_place = source->lines_before_known = 0;
  for (; source->known_place < place; source->known_place++)
    source->lines_before_known += source->text[source->known_place] == '\n';
  uint32_t column = count_characters(line_start(source, place), source->text + place);
  return (Position){source->lines_before_known + 1, column + 1};
}

static bool has_place(const Source *source, Place place) {
  return source->text && place <= source->length;
}

void source_write_place(Text *out, Source *source, Place place) {
  text_write_printable(out, source->name, strlen(source->name));
  if (!has_place(source, place)) return;
  Position position = source_position(source, place);
  text_printf(out, ":%u:%u", position.line, position.column);
}

void source_write_excerpt(Text *out, Source *source, Place place) {
  if (!has_place(source, place)) return;
  const char *at = source->text + place;
  const char *start = line_start(source, place);
  const char *end = at;
  bool cut_before = at - start > EXCERPT_REACH + EXCERPT_REACH / 2;
  if (cut_before)
    for (start = at - EXCERPT_REACH; start < at && continues_character(*start);) start++;
  while (*end && *end != '\n' && (end - at < EXCERPT_REACH || continues_character(*end))) end++;
  text_add(out, cut_before ? "  ..." : "  ");
  text_write_printable(out, start, (size_t)(end - start));
  text_add(out, *end && *end != '\n' ? "...\n" : "\n");
  text_printf(out, "%*s^\n", (int)count_characters(start, at) + (cut_before ? 5 : 2), "");
}

void text_write_printable(Text *out, const char *bytes, size_t length) {
  for (size_t i = 0, step; i < length; i += step) {
    unsigned char byte = (unsigned char)bytes[i];
    step = utf8_length(bytes + i);
    bool stray = !step || i + step > length;
    if (stray) step = 1;
    if (byte < ' ' || byte == 0x7f || (stray && byte < 0xa0))
      text_add(out, byte == '\t' || byte == '\n' ? " " : "?");
    else if (stray)
      text_printf(out, "%c%c", 0xc0 | byte >> 6, 0x80 | (byte & 0x3f));
    else
      text_write(out, bytes + i, step);
  }
}
