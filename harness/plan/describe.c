#include "plan/describe.h"

#include "plan/tools.h"
#include "run/process.h"
#include "store/machine.h"
#include "store/results.h"
#include "util/escape.h"
#include "util/files.h"
#include "util/strings.h"

#include <time.h>

enum { GIT_SECONDS = 20 };

static const char *commit_at(const char *folder) {
  const char *git = tool_path("git", ".");
  if (!git) return "";
  Words command = split("git describe --always --dirty --abbrev=12 --exclude=*", ' ');
  command.at[0] = git;
  Outcome outcome = process_run(&command, folder, GIT_SECONDS);
  return outcome_succeeded(&outcome) ? trimmed(text_string(&outcome.out)) : "";
}

static const char *now(void) {
  time_t seconds = time(NULL);
  struct tm fields;
  char text[32];
  strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", gmtime_r(&seconds, &fields));
  return format("%s", text);
}

static json_t *describe_variant(const Variant *variant) {
  Words shown = {0};
  vec_each (word, &variant->solve)
    push(&shown, !shown.len              ? path_name(*word)
                 : same(*word, "{file}") ? *word
                                         : quote_shell(*word));
  json_t *entry = json_object();
  json_set_text(entry, "command", joined(&shown, " "));
  json_set_text(entry, "version", variant->version_text);
  json_set_text(entry, "z3", variant->z3);
  json_set_text(entry, "digest", digest_name(variant->digest));
  return entry;
}

json_t *describe_sweep(const Plan *plan, Shard shard) {
  const Config *config = &plan->config;
  json_t *variants = json_object(), *files = json_object();
  const char *z3 = "";
  vec_each (variant, &config->variants) {
    json_object_set(variants, variant->name, describe_variant(variant));
    if (!*z3) z3 = variant->z3;
  }
  vec_each (input, &plan->chosen)
    json_set_text(files, (*input)->file.name, digest_name(input_digest(*input)));
  const char *commit = commit_at(own_folder());
  return json_pack("{si ss ss ss ss ss s[o] ss ss ss sf sf si si ss ss sO sO sO}", "format",
                   FORMAT_VERSION,                                                   //
                   "fusion_bench", FUSION_VERSION,                                   //
                   "title", one_line(config->title),                                 //
                   "date", now(),                                                    //
                   "commit", one_line(*commit ? commit : commit_at(config->folder)), //
                   "z3", *z3 ? z3 : tools_default_z3(),                              //
                   "machines", machine_here(),                                       //
                   "config_file", one_line(path_name(config->path)),                 //
                   "config", printable(config->text, "\n\t"),                        //
                   "corpus", one_line(path_name(plan->corpus.folder)),               //
                   "timeout", config->timeout,                                       //
                   "memory", config->memory,                                         //
                   "repeat", (int)config->repeat,                                    //
                   "jobs", (int)config->jobs,                                        //
                   "shard", format("%u/%u", shard.index, shard.count),               //
                   "plan", plan_identity(plan),                                      //
                   "gate", config->thresholds,                                       //
                   "variants", variants,                                             //
                   "files", files);
}
