// Each OpenMP thread is a worker with a supervisor of its own. The threads share only the counter
// of the next task and, in a critical section, the file and the progress line.
#include "run/sweep.h"

#include "run/progress.h"
#include "run/task.h"
#include "store/results.h"
#include "util/files.h"
#include "util/strings.h"

#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <unistd.h>

#define SYNC_SECONDS 5.0

typedef struct {
  const Plan *plan;
  const char *folder, *scratch, *path;
  int file;
  double last_sync;
  Progress progress;
  atomic_bool stopped;
  Failure failure; // the first one
} Sweep;

typedef struct {
  Sweep *sweep;
  Worker *worker;
  const Task *task;
} Job;

// Returns 0 or the error. Part of a row is taken back.
static int append(Sweep *sweep, const Text *line) {
  off_t end = lseek(sweep->file, 0, SEEK_END);
  if (!write_all(sweep->file, line->bytes.at, line->bytes.len)) {
    int error = errno;
    return ftruncate(sweep->file, end) ? errno : error;
  }
  if (seconds_now() - sweep->last_sync < SYNC_SECONDS) return 0;
  sweep->last_sync = seconds_now();
  return fdatasync(sweep->file) ? errno : 0;
}

static void run_job(void *data) {
  const Job *job = data;
  Row row = task_run(job->worker, job->task);
  if (job->task->repeat == WARM_UP) return;
  Text line = new_text();
  results_write_row(&line, &row);
  int error;
#pragma omp critical(sweep)
  {
    error = append(job->sweep, &line);
    if (!error) progress_step(&job->sweep->progress, &row);
  }
  if (error) fail("%s: cannot write: %s", job->sweep->path, strerror(error));
}

static void run_all(Sweep *sweep, const Tasks *tasks) {
  unsigned jobs = sweep->plan->config.jobs < tasks->len ? sweep->plan->config.jobs : tasks->len;
  if (!jobs) return;
  Worker *workers = arena_array(pool, Worker, jobs);
  for (unsigned i = 0; i < jobs; i++)
    workers[i] = (Worker){
        .plan = sweep->plan, .out = sweep->folder, .scratch = format("%s/%u", sweep->scratch, i)};
  omp_set_dynamic(0);
  omp_set_max_active_levels(1);
#pragma omp parallel for schedule(monotonic : dynamic) num_threads(jobs)
  for (uint32_t i = 0; i < tasks->len; i++) {
    Job job = {sweep, &workers[omp_get_thread_num()], &tasks->at[i]};
    Failure failure;
    if (sweep->stopped || pool_run(run_job, &job, &failure)) continue;
    if (!atomic_exchange(&sweep->stopped, true)) sweep->failure = failure;
  }
  for (unsigned i = 0; i < jobs; i++) runner_stop(&workers[i].runner);
}

// Each file and variant that is still to be measured, `warmup` times.
static Tasks warm_ups(const Plan *plan, const Tasks *tasks) {
  Tasks warm = {0};
  for (unsigned round = 0; round < plan->config.warmup; round++) {
    vec_each (task, tasks) {
      if (task->repeat == vec_last(tasks).repeat)
        push(&warm, (Task){task->input, task->variant, WARM_UP});
    }
  }
  return warm;
}

void sweep_run(const Plan *plan, const Tasks *tasks, const char *folder) {
  Sweep sweep = {.plan = plan,
                 .folder = folder,
                 .scratch = path_join(path_absolute(folder), SCRATCH_FOLDER),
                 .path = path_join(folder, RESULTS_FILE),
                 .last_sync = seconds_now()};
  sweep.file = open(sweep.path, O_WRONLY | O_APPEND | O_CLOEXEC);
  if (sweep.file < 0) fail("%s: cannot write: %s", sweep.path, strerror(errno));
  Tasks warm = warm_ups(plan, tasks);
  if (warm.len) notice("Warming up with %s", counted(warm.len, "run"));
  run_all(&sweep, &warm);
  sweep.progress = progress_start(tasks->len);
  run_all(&sweep, tasks);
  progress_end(&sweep.progress);
  close(sweep.file);
  remove_tree(sweep.scratch);
  if (sweep.stopped)
    fail("%s. The finished runs are kept, and the same command resumes.", sweep.failure.message);
}
