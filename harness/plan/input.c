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

static void count_lines(void *data) {
  InputFile *file = data;
  const char *program = read_text_if_any(file->path);
  if (!program) return; // the solver will say what is wrong with it
  LineCounts counts = lines_count(program);
  file->code = counts.code;
  file->spec = counts.spec;
}

static void inspect_file(InputFile *file) {
  file->stamp = stamp_of(file->path);
  file->digest = digest_file(0, file->path);
  struct stat status;
  if (!stat(file->path, &status)) file->bytes = (uint64_t)status.st_size;
  file->code = file->spec = NAN;
  bool is_program = ends_with(file->name, ".lam") || ends_with(file->name, ".lam.gz");
  Failure failure;
  if (is_program && !pool_run(count_lines, file, &failure)) fail("%s", failure.message);
}

void input_inspect(Input *input) {
  if (is_inspected(input)) return;
  inspect_file(&input->file);
  vec_each (substitute, &input->substitutes) inspect_file(&substitute->file);
  if (isnan(input->code)) input->code = input->file.code;
  if (isnan(input->spec)) input->spec = input->file.spec;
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
  row->input_lines = is_inspected(input) ? given->code + given->spec : NAN;
}
