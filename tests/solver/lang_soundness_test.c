// The paper's soundness theorem, on random programs: one that is found safe does not get stuck, and
// ends. FUSION_PROGRAMS sets how many are tried.
#include "solver/lang_random.h"
#include "solver/verdicts.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>

TEST(lang_soundness, safe_programs_do_not_get_stuck) {
  const char *wanted = getenv("FUSION_PROGRAMS");
  unsigned long count = wanted ? strtoul(wanted, NULL, 10) : 250;
  unsigned long safe = 0, outcomes[RUN_TOO_LARGE + 1] = {0};
  for (unsigned long seed = 1; seed <= count; seed++) {
    Guard guard = {0};
    Arena arena = {.guard = &guard};
    RandomProgram program = random_program(&arena, seed);
    Text text = {.arena = &arena};
    random_program_write(&text, &program);
    Run run = random_program_run(&program);
    bool goes_wrong = run == RUN_STUCK || run == RUN_DIVERGED;
    FusionVerdict f = verdict_in_mode(text_string(&text), "F");
    // F proves whatever L does, so L need only be asked where it must say no.
    bool sound =
        goes_wrong ? f == FUSION_UNSAFE && verdict_in_mode(text_string(&text), "L") == FUSION_UNSAFE
                   : f == FUSION_SAFE || f == FUSION_UNSAFE;
    if (!sound)
      fprintf(stderr, "seed %lu is %s in F:\n%s", seed, fusion_verdict_name(f), text_string(&text));
    CU_ASSERT_TRUE(sound);
    safe += f == FUSION_SAFE && run == RUN_FINISHED;
    outcomes[run]++;
    arena_free(&arena);
  }
  if (wanted)
    fprintf(stderr, "%lu safe of %lu that finished; %lu stuck, %lu diverged\n", safe,
            outcomes[RUN_FINISHED], outcomes[RUN_STUCK], outcomes[RUN_DIVERGED]);
  // The test shows nothing unless the programs are of every kind.
  CU_ASSERT(safe >= count / 10);
  CU_ASSERT(outcomes[RUN_STUCK] >= count / 10);
  CU_ASSERT(outcomes[RUN_DIVERGED] >= count / 100);
}
