#include "plan/input.h"

#include "plan/lines.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <assert.h>
#include <sys/stat.h>

Input input_new(InputFile file, const char *suite) {
  return (Input){.file = file, .suite = suite, .code = NAN, .spec = NAN, .size = NAN};
}

const InputFile *input_file_for(const Input *input, const Variant *variant) {
  vec_each (substitute, &input->substitutes) {
    if (same(substitute->variant, variant->name)) return &substitute->file;
  }
  return &input->file;
}

static bool is_inspected(const Input *input) {
  return input->file.stamp.path != NULL;
}

static void inspect_file(InputFile *file) {
  file->stamp = stamp_of(file->path);
  file->digest = digest_file(0, file->path);
  struct stat status;
  if (!stat(file->path, &status)) file->bytes = (uint64_t)status.st_size;
}

static void count_lines(void *data) {
  Input *input = data;
  const char *program = read_text_if_any(input->file.path);
  if (!program) return; // the solver will say what is wrong with it
  LineCounts counts = lines_count(program);
  if (isnan(input->code)) input->code = counts.code;
  if (isnan(input->spec)) input->spec = counts.spec;
}

void input_inspect(Input *input) {
  if (is_inspected(input)) return;
  inspect_file(&input->file);
  vec_each (substitute, &input->substitutes) inspect_file(&substitute->file);
  const char *name = input->file.name;
  bool is_program = ends_with(name, ".lam") || ends_with(name, ".lam.gz");
  Failure failure;
  if (is_program && !pool_run(count_lines, input, &failure)) fail("%s", failure.message);
}

Digest input_digest(const Input *input) {
  assert(is_inspected(input));
  Digest digest = input->file.digest;
  vec_each (substitute, &input->substitutes) {
    digest = digest_text(digest, substitute->variant);
    digest = digest_text(digest, digest_name(substitute->file.digest));
  }
  return digest;
}

void input_label(const Input *input, const Variant *variant, Row *row) {
  const InputFile *given = input_file_for(input, variant);
  row->suite = input->suite;
  row->file = input->file.name;
  row->variant = variant->name;
  row->input = given == &input->file ? "" : given->name;
  row->expected = input->expected;
  row->code = input->code;
  row->spec = input->spec;
  row->size = input->size;
}
