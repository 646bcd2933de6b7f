// A report for a person.
#include "cli/cli.h"

#include <inttypes.h>
#include <string.h>

enum { MOST_KVARS_SHOWN = 8 };

// A program can be right although a goal fails exactly: a signature may say too little.
static void print_advice_for_program(const FusionFailure *f) {
  if (f->exact) {
    puts("  exact: no qualifier can help; the code is wrong, or a signature or lemma says too "
         "little");
    return;
  }
  puts(f->cut_kvar_count ? "  not exact: a signature or a qualifier may be wanted for"
                         : "  not exact");
  for (size_t i = 0; i < f->cut_kvar_count && i < MOST_KVARS_SHOWN; i++)
    printf("    %s\n", f->cut_kvars[i]);
  if (f->cut_kvar_count > MOST_KVARS_SHOWN)
    printf("    and %zu more\n", f->cut_kvar_count - MOST_KVARS_SHOWN);
}

static void print_failure(const FusionFailure *f, bool is_program) {
  printf("\n%s: goal %" PRId64 " fails%s%s\n", f->where, f->id, f->tag ? ": " : "",
         f->tag ? f->tag : "");
  if (f->where != f->place) printf("  at %s\n", f->place);
  printf("%s  required: %s\n", f->excerpt, f->required);
  for (size_t i = 0; i < f->known_count; i++)
    printf("  %s %s\n", i ? "         " : "known:   ", f->known[i]);
  for (size_t i = 0; i < f->value_count; i++)
    printf("%s%s = %s%s", i ? ", " : "  broken by: ", f->values[i].name, f->values[i].value,
           i + 1 == f->value_count ? "\n" : "");
  if (is_program) {
    print_advice_for_program(f);
    return;
  }
  if (f->exact) {
    puts("  exact: no qualifier can help");
    return;
  }
  printf("  not exact%s", f->cut_kvar_count ? ": a qualifier may be wanted for the cut kvars" : "");
  for (size_t i = 0; i < f->cut_kvar_count && i < MOST_KVARS_SHOWN; i++)
    printf(" %s", f->cut_kvars[i]);
  if (f->cut_kvar_count > MOST_KVARS_SHOWN)
    printf(" and %zu more", f->cut_kvar_count - MOST_KVARS_SHOWN);
  putchar('\n');
}

static void print_solution(const FusionSolution *solution, bool is_program) {
  if (solution->kvar_count) putchar('\n');
  for (const FusionKvarSolution *k = solution->kvars; k < solution->kvars + solution->kvar_count;
       k++)
    printf("%s%s(%s) := %s%s\n", k->name, is_program ? " " : "", k->parameters, k->formula,
           k->cut ? "    (cut)" : "");
  if (solution->local_count) putchar('\n');
  for (const FusionLocalType *local = solution->locals;
       local < solution->locals + solution->local_count; local++)
    printf("%s: %s :: %s\n", local->place, local->name, local->type);
}

static void print_counts(const Report *report) {
  static const char *const shown[][2] = {{"goals", "goals"},
                                         {"kvars", "kvars"},
                                         {"cut_kvars", "cut"},
                                         {"qualifiers", "qualifiers"},
                                         {"qualifier_instances", "instances"},
                                         {"smt_queries", "SMT queries"}};
  printf("mode %s", report->result.mode);
  for (size_t i = 0; i < sizeof shown / sizeof *shown; i++)
    printf(", %s %" PRIu64, shown[i][1], fusion_count_of(report->problem, shown[i][0]));
  const char *phase;
  double seconds;
  for (size_t i = 0; fusion_seconds(report->problem, i, &phase, &seconds); i++)
    if (!strcmp(phase, "total")) printf(", %.3f s\n", seconds);
}

void print_text(const Report *report) {
  const FusionResult *result = &report->result;
  if (result->verdict == FUSION_ERROR) return;
  bool is_program = report->problem && fusion_is_program(report->problem);
  printf("%s%s%s\n", fusion_verdict_name(result->verdict),
         result->verdict == FUSION_UNKNOWN ? ": " : "",
         result->verdict == FUSION_UNKNOWN ? report->message : "");
  for (size_t i = 0; i < result->failure_count; i++)
    print_failure(&result->failures[i], is_program);
  if (report->suggesting) print_suggestion(report);
  if (result->minimized) printf("qualifiers needed: %zu\n", result->needed_count);
  for (size_t i = 0; i < result->needed_count; i++) printf("  %s\n", result->needed[i]);
  if (report->solution) print_solution(report->solution, is_program);
  if (result->failure_count || report->solution) putchar('\n');
  uint64_t exploded = fusion_count_of(report->problem, "explosion_cuts");
  if (exploded)
    printf("note: elimination would explode, so it cut %" PRIu64 " more kvar%s (--elim-budget)\n",
           exploded, exploded == 1 ? "" : "s");
  print_counts(report);
}
