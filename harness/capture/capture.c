// Each OpenMP thread has a bench of its own. The threads share only the counter of the next job
// and, in a critical section, the progress line.
#include "capture/capture.h"

#include "capture/attempt.h"
#include "process/interrupt.h"
#include "run/progress.h"
#include "util/files.h"
#include "util/number.h"
#include "util/strings.h"

#include <omp.h>

typedef VEC(const Job *) Queue;

typedef struct {
  const Worklist *worklist;
  const char *corpus, *scratch; // absolute
  Progress progress;
  atomic_bool stopped;
  Failure failure; // the first one
} Capture;

typedef struct {
  Capture *capture;
  Bench *bench;
  const Job *job;
} Turn;

static const char *result_in_words(const Entries *entries) {
  uint32_t missing = entries_missing(entries);
  if (entries->len == 1) return missing ? entries->at[0].reason : "saved";
  return format("%u of %u files saved", entries->len - missing, entries->len);
}

static void take_turn(void *data) {
  const Turn *turn = data;
  if (interrupt_signal()) fail("interrupted");
  double start = seconds_now();
  Text log = new_text();
  Entries entries = attempt_job(turn->bench, turn->job, &log);
  ledger_store(turn->capture->corpus, turn->job, &entries, &log);
  const char *line = format("%s: %s, %s s", turn->job->name, result_in_words(&entries),
                            show_real(seconds_now() - start));
#pragma omp critical(capture)
  progress_say(&turn->capture->progress, line, entries_missing(&entries) > 0);
}

static void run_queue(Capture *capture, const Queue *queue) {
  unsigned threads = capture->worklist->recipe->jobs;
  if (!threads) threads = (unsigned)omp_get_num_procs();
  if (threads > queue->len) threads = queue->len;
  if (!threads) return;
  Bench *benches = arena_array(pool, Bench, threads);
  for (unsigned i = 0; i < threads; i++)
    benches[i] =
        (Bench){.worklist = capture->worklist, .scratch = format("%s/%u", capture->scratch, i)};
  capture->progress = progress_start(queue->len);
  omp_set_dynamic(0);
#pragma omp parallel for schedule(monotonic : dynamic) num_threads(threads)
  for (uint32_t i = 0; i < queue->len; i++) {
    Turn turn = {capture, &benches[omp_get_thread_num()], queue->at[i]};
    Failure failure;
    if (capture->stopped || pool_run(take_turn, &turn, &failure)) continue;
    if (!atomic_exchange(&capture->stopped, true)) capture->failure = failure;
  }
  for (unsigned i = 0; i < threads; i++) runner_stop(&benches[i].runner);
  progress_end(&capture->progress);
}

static Queue jobs_to_do(const Worklist *worklist, const char *corpus) {
  Queue queue = {0};
  uint32_t selected = 0;
  vec_each (job, &worklist->jobs) {
    if (!job->is_selected) continue;
    selected++;
    Entries entries = ledger_read(corpus, job);
    if (!entries.len || entries_missing(&entries)) push(&queue, job);
  }
  if (queue.len < selected)
    notice("Resuming: %u of %s done", selected - queue.len, counted(selected, "job"));
  return queue;
}

Listing capture_run(const Worklist *worklist, const char *corpus) {
  ledger_open(corpus);
  Capture capture = {.worklist = worklist, .corpus = path_absolute(corpus)};
  capture.scratch = path_join(capture.corpus, LEDGER_FOLDER "/work");
  Queue queue = jobs_to_do(worklist, corpus);
  // What is out of date leaves the list now, in case this process is killed.
  if (queue.len) listing_write(worklist, corpus);
  interrupt_catch();
  run_queue(&capture, &queue);
  remove_tree(capture.scratch);
  Listing listing = listing_write(worklist, corpus);
  if (capture.stopped)
    fail("%s. The finished modules are kept, and the same command resumes.",
         capture.failure.message);
  return listing;
}
