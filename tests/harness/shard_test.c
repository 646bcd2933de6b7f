// Shards and their merging. slurm.sh tests submit on a real Slurm.
#include "sandbox.h"

#define MERGE "fusion-bench merge --no-report --out all "

static void run_shards(void) {
  for (int i = 0; i < 7; i++) put(format("c/%d.fq", i), format("queries=%d", 10 << i));
  put("c/7.fq", "verdict=unknown reason=why");
  put_config("repeat = 2");
  ASSERT_EXIT("for i in 1 2 3; do " RUN "$i --shard $i/3 || exit; done", 0);
}

static const char *without_measurements(const char *folder) {
  Results results = results_read(folder);
  Text text = new_text();
  vec_each (row, &results.rows) {
    row->wall_s = row->cpu_s = row->peak_rss_kb = 0;
    results_write_row(&text, row);
  }
  return text_string(&text);
}

SANDBOX_TEST(shard, merged_shards_equal_one_sweep) {
  run_shards();
  CU_ASSERT(rows_in("o1") == 12 && rows_in("o2") == 12 && rows_in("o3") == 8);
  ASSERT_EXIT(RUN " && " MERGE "o3 o1 o2", 0);
  CU_ASSERT_STRING_EQUAL(without_measurements("all"), without_measurements("o"));
  CU_ASSERT(is_file(path_join("all", row_in("all", "7.fq", "F").log)));
  ASSERT_EXIT(MERGE "o1 o2 o3", 0);
  CU_ASSERT(!is_folder("all/superseded"));
}

SANDBOX_TEST(shard, merge_names_what_is_missing_or_doubled) {
  run_shards();
  ASSERT_EXIT(MERGE "o1 o2 o3 o3", 1);
  ASSERT_SAYS(format("doubled: %s [L] repeat 1", results_read("o3").rows.at[0].file));
  CU_ASSERT_EQUAL(rows_in("all"), 32);
  ASSERT_EXIT(MERGE "o1 o2", 1);
  ASSERT_SAYS(format("missing: %s [F] repeat 2", results_read("o3").rows.at[0].file));
  ASSERT_SAYS("8 missing, 0 doubled");
  CU_ASSERT_EQUAL(rows_in("all/superseded/1"), 32);
}

SANDBOX_TEST(shard, merge_refuses_parts_of_different_sweeps) {
  run_shards();
  ASSERT_EXIT("echo '#' >>bin/fusion; " RUN "3 --shard 3/3 && " MERGE "o1 o2 o3", 2);
  ASSERT_SAYS("o1 and o3 are not parts of one sweep: the solver");
}

SANDBOX_TEST(shard, submit_passes_on_what_sbatch_says) {
  put("c/a.fq", "");
  put_config("");
  ASSERT_EXIT("PATH=bin fusion-bench submit x.ini --out o --shards 2", 2);
  ASSERT_SAYS("sbatch is not on the PATH");
  put("bin/sbatch", "#!/bin/sh\necho 'no such partition' >&2; exit 1");
  ASSERT_EXIT("chmod +x bin/sbatch; fusion-bench submit x.ini --out o --shards 2", 2);
  ASSERT_SAYS("no such partition");
}

// This sbatch ends only once the harness has announced the job.
SANDBOX_TEST(shard, submit_names_the_job_at_once_and_asks_for_memory) {
  put("c/a.fq", "");
  put_config("memory = 1000");
  put("bin/sbatch", "#!/bin/sh\necho \"$@\" >../asked\necho '77;cluster'\n"
                    "timeout 30 sh -c 'until grep -q queued ../.output; do sleep 0.05; done' && "
                    ">../announced\nSLURM_ARRAY_TASK_ID=1 sh job.sh\n");
  const char *submit = "fusion-bench submit x.ini --out o --shards 1 --jobs 2 --no-report";
  ASSERT_EXIT(format("chmod +x bin/sbatch; %s", submit), 0);
  ASSERT_SAYS("Slurm job 77 is queued");
  CU_ASSERT(is_file("announced"));
  ASSERT_HAS(read_text("asked"), "--mem=2256M");
  ASSERT_EXIT(format("%s --sbatch=--mem-per-cpu=1G", submit), 0);
  ASSERT_LACKS(read_text("asked"), "--mem=");
}
