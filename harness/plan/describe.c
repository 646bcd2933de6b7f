#include "plan/describe.h"

#include "plan/commit.h"
#include "plan/replay.h"
#include "plan/tools.h"
#include "store/baseline.h"
#include "store/machine.h"
#include "store/results.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/strings.h"

#include <time.h>

static const char *now(void) {
  time_t seconds = time(NULL);
  struct tm fields;
  char text[32];
  strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&seconds, &fields));
  return format("%s", text);
}

static json_t *describe_variant(const Config *config, const Variant *variant) {
  Words shown = {0};
  vec_each (word, &variant->solve)
    push(&shown, !shown.len              ? path_name(*word)
                 : same(*word, "{file}") ? *word
                                         : quote_shell(word_without_folder(config, *word)));
  json_t *entry = json_object();
  json_set_text(entry, "command", joined(&shown, " "));
  json_set_text(entry, "version", variant->version_text);
  json_set_text(entry, "z3", variant->z3);
  json_set_text(entry, "digest", digest_name(variant->digest));
  return entry;
}

static void describe_variants(json_t *sweep, const Config *config) {
  json_t *variants = json_object();
  const char *z3 = "";
  vec_each (variant, &config->variants) {
    json_object_set(variants, variant->name, describe_variant(config, variant));
    if (!*z3) z3 = variant->z3;
  }
  json_set_text(sweep, "z3", *z3 ? z3 : tools_default_z3());
  json_object_set(sweep, "variants", variants);
}

static void add_file(json_t *files, const Input *input) {
  json_set_text(files, input->file.name, digest_name(input_digest(input)));
}

static void describe_files(json_t *sweep, const Plan *plan, Shard shard) {
  json_t *files = json_object();
  vec_each (input, &plan->chosen) add_file(files, *input);
  json_object_set(sweep, "files", files);
  if (shard.count == 1) return;
  json_t *own_files = json_object();
  Tasks tasks = plan_tasks(plan, shard);
  vec_each (task, &tasks) add_file(own_files, task->input);
  json_object_set(sweep, "shard_files", own_files);
}

static void describe_settings(json_t *sweep, const Config *config) {
  json_set_text(sweep, "config_file", path_name(config->path));
  json_set_text(sweep, "config", printable(config->text, "\n\t"));
  json_object_set(sweep, "timeout", json_real(config->timeout));
  json_object_set(sweep, "memory", json_real(config->memory));
  json_object_set(sweep, "repeat", json_integer(config->repeat));
  json_object_set(sweep, "jobs", json_integer(config->jobs));
  if (config->counting) json_set_text(sweep, "instructions", counting_name(config->counting));
  if (config->baseline) json_set_text(sweep, BASELINE_KEY, config->baseline);
  json_object_set(sweep, "gate", config->thresholds);
}

json_t *describe_sweep(const Plan *plan, Shard shard) {
  json_t *sweep = json_object();
  json_object_set(sweep, "format", json_integer(FORMAT_VERSION));
  json_set_text(sweep, "fusion_bench", FUSION_VERSION);
  json_set_text(sweep, "title", one_line(plan->config.title));
  json_set_text(sweep, "date", now());
  json_set_text(sweep, "commit", one_line(commit_of(plan)));
  json_object_set(sweep, "machines", json_pack("[o]", machine_here()));
  json_set_text(sweep, "corpus", one_line(path_name(plan->corpus.folder)));
  describe_settings(sweep, &plan->config);
  json_set_text(sweep, "shard", format("%u/%u", shard.index, shard.count));
  json_set_text(sweep, "plan", plan_identity(plan));
  describe_variants(sweep, &plan->config);
  json_object_set(sweep, "replay", replay_portable(plan));
  describe_files(sweep, plan, shard);
  return sweep;
}
