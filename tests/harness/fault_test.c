// Runs that misbehave become a status, and leave nothing behind.
#include "sandbox.h"

#define ONE_VARIANT(settings) "[experiment]\ncorpus = c\n" settings "\n[variant F]\n"

static const char *log_of(const char *file) {
  Text log = read_bytes(path_join("o", row_in("o", file, "F").log));
  return text_string(&log);
}

SANDBOX_TEST(fault, a_crash_keeps_its_log_and_the_sweep_goes_on) {
  put("c/crash.fq", "echo 'last words' >&2; kill -SEGV $$");
  put("c/garbage.fq", "echo '{\"verdict\": \"safe'; exit 0");
  put("c/late.fq", "echo '{\"verdict\": \"safe\"}'; exit 23");
  put("c/limit.fq", "verdict=unknown reason='out of memory'");
  put("c/z.fq", "");
  put("x.ini", ONE_VARIANT(""));
  ASSERT_EXIT(RUN " --jobs 1", 1);
  ASSERT_SAYS("crash: crash.fq [F] repeat 1: killed by signal 11");
  ASSERT_HAS(log_of("crash.fq"), "last words");
  CU_ASSERT_EQUAL(row_in("o", "garbage.fq", "F").status, STATUS_CRASH);
  CU_ASSERT_EQUAL(row_in("o", "late.fq", "F").status, STATUS_CRASH);
  CU_ASSERT_EQUAL(row_in("o", "limit.fq", "F").status, STATUS_MEMOUT);
  CU_ASSERT_EQUAL(row_in("o", "z.fq", "F").status, STATUS_SAFE);
}

SANDBOX_TEST(fault, a_program_that_cannot_start_is_a_crash) {
  put("c/a.fq", "");
  put("tool", "#!/no/such/interpreter\n");
  put("x.ini", ONE_VARIANT("") "command = ./tool\n");
  ASSERT_EXIT("chmod +x tool && " RUN, 1);
  ASSERT_SAYS("cannot run tool: No such file");
}

SANDBOX_TEST(fault, a_hang_ends_with_its_whole_tree) {
  put("c/a.fq",
      "trap '' TERM; (setsid sh -c 'echo $$ >pid; exec sleep 100' &); echo started; sleep 100");
  put("x.ini", ONE_VARIANT("timeout = 1"));
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(row_in("o", "a.fq", "F").status, STATUS_TIMEOUT);
  ASSERT_HAS(log_of("a.fq"), "started");
  ASSERT_EXIT("test -s pid && ! kill -0 $(cat pid)", 0);
}

SANDBOX_TEST(fault, an_orphan_is_ended_and_its_cpu_time_counted) {
  // The orphan spins until the kernel has charged it 20 ticks, which is 0.2 s, and then stays.
  put("spin.sh", "until read -r _ _ _ _ _ _ _ _ _ _ _ _ _ user system _ </proc/$$/stat && "
                 "[ $((user + system)) -ge 20 ]; do :; done; echo $$ >pid; exec sleep 100");
  put("c/a.fq", "(setsid sh spin.sh &); until [ -s pid ]; do sleep 0.1; done");
  put("x.ini", ONE_VARIANT("timeout = 60"));
  ASSERT_EXIT(RUN, 0);
  Row row = row_in("o", "a.fq", "F");
  CU_ASSERT(row.status == STATUS_SAFE && row.cpu_s >= 0.19);
  ASSERT_EXIT("! kill -0 $(cat pid)", 0);
}

SANDBOX_TEST(fault, memory_counts_over_the_whole_tree) {
  // Each dd holds 40 MB while it waits to write.
  put("c/a.fq", "for i in 1 2 3; do dd if=/dev/zero bs=40M count=1 | sleep 100 & done; wait");
  put("x.ini", ONE_VARIANT("memory = 100\ntimeout = 60"));
  ASSERT_EXIT(RUN, 0);
  Row row = row_in("o", "a.fq", "F");
  CU_ASSERT(row.status == STATUS_MEMOUT && row.peak_rss_kb > 100 * 1024);
}

SANDBOX_TEST(fault, a_flood_is_stopped_and_its_log_stays_small) {
  put("c/a.fq", "echo first; yes");
  put("x.ini", ONE_VARIANT("output = 2"));
  ASSERT_EXIT(RUN, 1);
  ASSERT_HAS(row_in("o", "a.fq", "F").reason, "flood");
  ASSERT_HAS(log_of("a.fq"), "first");
  CU_ASSERT(strlen(log_of("a.fq")) < 100000);
}

SANDBOX_TEST(fault, a_refused_thread_is_not_taken_for_a_wrong_answer) {
  put("c/a.fq", "");
  put_config("jobs = 2");
  ASSERT_EXIT("ASAN_OPTIONS=detect_leaks=0 OMP_STACKSIZE=900000G " RUN, 2);
  ASSERT_SAYS("the run-time failed");
  ASSERT_EXIT(RUN, 0);
  CU_ASSERT_EQUAL(rows_in("o"), 2);
}
