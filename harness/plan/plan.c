#include "plan/plan.h"

#include "plan/tools.h"
#include "process/hardware_count.h"
#include "store/baseline.h"
#include "util/strings.h"

#include <errno.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

#define MOST_RUNS 1e7

// OpenMP's variables can allow fewer threads than were asked for, and the results must say how many
// runs there really were at a time.
static unsigned possible_jobs(unsigned wanted) {
  unsigned limit = (unsigned)omp_get_thread_limit();
  if (wanted > limit) notice("OMP_THREAD_LIMIT allows only %s at a time", counted(limit, "run"));
  if (!wanted) wanted = (unsigned)omp_get_max_threads();
  return wanted < limit ? wanted : limit;
}

static void settle_counting(Plan *plan) {
  Counting *counting = &plan->config.counting;
  if (*counting == COUNT_EITHER)
    *counting = hardware_count_works() ? COUNT_BY_HARDWARE : COUNT_BY_VALGRIND;
  if (*counting == COUNT_BY_HARDWARE && !hardware_count_works())
    fail("instructions: this machine gives no hardware counter of instructions (%s); with `yes`, "
         "Valgrind counts them",
         strerror(errno));
  if (*counting != COUNT_BY_VALGRIND) return;
  plan->valgrind = tool_path("valgrind", ".");
  if (!plan->valgrind) fail("instructions: counting them here needs valgrind on the PATH");
}

static void check_baseline(const Config *config) {
  if (!config->baseline) return;
  Words names = {0};
  vec_each (variant, &config->variants) push(&names, variant->name);
  baseline_check(&names, config->baseline, config->baseline_place);
}

Plan plan_make(Config config) {
  if (!config.variants.len) fail("%s: there is no [variant NAME] section", config.path);
  config_check_gates(&config);
  check_baseline(&config);
  config.jobs = possible_jobs(config.jobs);
  if (config.minimize_timeout == 0) config.minimize_timeout = config.timeout;
  Plan plan = {.config = config, .corpus = corpus_read(&config)};
  settle_counting(&plan);
  vec_each (variant, &plan.config.variants) tools_find(variant, &plan.config);
  vec_each (input, &plan.corpus.inputs) {
    if (config.filter && !pattern_matches(config.filter, input->file.name)) continue;
    input_inspect(input);
    push(&plan.chosen, input);
  }
  if (!plan.chosen.len) fail("%s: no file of the corpus matches the filter", plan.corpus.folder);
  if ((double)plan.chosen.len * config.variants.len * config.repeat > MOST_RUNS)
    fail("%s: more than ten million runs; use --filter or fewer repeats", config.path);
  return plan;
}

static int largest_first(const void *left, const void *right) {
  const InputFile *a = &(*(const Input *const *)left)->file;
  const InputFile *b = &(*(const Input *const *)right)->file;
  return a->bytes != b->bytes ? (a->bytes > b->bytes ? -1 : 1) : strcmp(a->name, b->name);
}

Tasks plan_tasks(const Plan *plan, Shard shard) {
  VEC(const Input *) inputs = {0};
  vec_each (input, &plan->chosen) push(&inputs, *input);
  sort(&inputs, largest_first);
  const Variants *variants = &plan->config.variants;
  Tasks tasks = {0};
  for (unsigned repeat = 1; repeat <= plan->config.repeat; repeat++)
    for (uint32_t i = shard.index - 1; i < inputs.len; i += shard.count)
      for (uint32_t turn = 0; turn < variants->len; turn++)
        push(&tasks,
             (Task){inputs.at[i], &variants->at[(turn + repeat - 1) % variants->len], repeat});
  return tasks;
}

const char *plan_key(const Input *input, const Variant *variant) {
  const InputFile *given = input_file_for(input, variant);
  return digest_name(digest_text(variant->digest, digest_name(given->digest)));
}

const char *plan_identity(const Plan *plan) {
  Digest digest = plan->config.repeat;
  vec_each (variant, &plan->config.variants)
    digest = digest_text(digest ^ variant->digest, variant->name);
  vec_each (input, &plan->chosen)
    digest = digest_text(digest ^ input_digest(*input), (*input)->file.name);
  return digest_name(digest);
}
