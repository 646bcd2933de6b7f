// Workers, and the scheduling of tasks on them.
#include "solve/solver.h"

#include <pthread.h>

static void interrupt(void *data) {
  Smt *smt = ((Worker *)data)->smt;
  if (smt) smt_interrupt(smt);
}

Worker *worker_new(Solver *solver) {
  Worker *w = arena_new(solver->arena, Worker);
  const Guard *parent = solver->arena->guard;
  w->solver = solver;
  w->guard = (Guard){.parent = solver->arena->guard,
                     .deadline = parent->deadline,
                     .interrupt = interrupt,
                     .interrupt_data = w};
  w->arena.guard = &w->guard;
  vec_push(solver->arena, &solver->workers, w);
  return w;
}

static void start(Worker *w) {
  const Plan *plan = &w->solver->plan;
  const Logic *logic = &plan->problem->logic;
  terms_init(&w->terms, &w->arena);
  elim_init(&w->elim, plan, &w->arena, &w->terms);
  Term length = elim_import(&w->elim, logic->length_template);
  w->search = search_new(&w->arena, logic, &w->terms, length);
  w->seen = arena_array(&w->arena, bool, plan->deps.vertex_count);
  vec_extend(&w->arena, &w->variable_lists, 1);
  w->smt = smt_new(&w->arena, logic, &w->terms, length, plan->options.smt_limit);
}

void worker_free(Worker *w) {
  smt_free(w->smt);
  arena_free(&w->arena);
}

typedef struct {
  Worker *worker;
  void (*work)(Worker *, void *);
  void *data;
} Job;

static void do_job(void *data) {
  const Job *job = data;
  if (!job->worker->smt) start(job->worker);
  job->work(job->worker, job->data);
}

void worker_run(Worker *w, void (*work)(Worker *, void *), void *data) {
  if (guard_run(&w->guard, do_job, &(Job){w, work, data}) != GUARD_OK)
    guard_rethrow(w->solver->arena->guard, &w->guard);
}

typedef struct {
  Task task;
  const Groups *successors;
  uint32_t *waiting; // how many tasks each still waits for
  uint32_t *ready;   // a stack, so that a worker tends to go on where it was
  uint32_t ready_count, unfinished;
  Worker *failed;
  pthread_mutex_t lock;
  pthread_cond_t changed;
} Schedule;

#define NO_TASK UINT32_MAX

// Reports a task as done, and waits for the next.
static uint32_t next_task(Schedule *s, uint32_t done) {
  pthread_mutex_lock(&s->lock);
  if (done != NO_TASK && s->successors)
    group_each (next, s->successors, done)
      if (!--s->waiting[*next]) s->ready[s->ready_count++] = *next;
  s->unfinished -= done != NO_TASK;
  if (s->ready_count > 1 || !s->unfinished) pthread_cond_broadcast(&s->changed);
  while (!s->ready_count && s->unfinished && !s->failed) pthread_cond_wait(&s->changed, &s->lock);
  uint32_t task = s->ready_count && !s->failed ? s->ready[--s->ready_count] : NO_TASK;
  pthread_mutex_unlock(&s->lock);
  return task;
}

static void work_through(Worker *w, void *data) {
  Schedule *s = data;
  for (uint32_t task = NO_TASK; (task = next_task(s, task)) != NO_TASK;) s->task(w, task);
}

static void stop_all(Solver *solver, Schedule *s, Worker *failed) {
  pthread_mutex_lock(&s->lock);
  if (!s->failed) s->failed = failed;
  vec_each (other, &solver->workers) atomic_store(&(*other)->guard.stop, STOP_CANCELLED);
  pthread_cond_broadcast(&s->changed);
  pthread_mutex_unlock(&s->lock);
}

void run_tasks(Solver *solver, uint32_t count, const Groups *successors, Task task) {
  int threads = (int)(count < solver->plan.options.threads ? count : solver->plan.options.threads);
  if (!threads) return;
  while (solver->workers.len < (uint32_t)threads) worker_new(solver);
  Schedule s = {task, successors, .unfinished = count, .lock = PTHREAD_MUTEX_INITIALIZER,
                .changed = PTHREAD_COND_INITIALIZER};
  Ids space = {0};
  vec_extend(solver->arena, &space, 2 * (size_t)count);
  s.waiting = space.at;
  s.ready = space.at + count;
  for (uint32_t i = 0; successors && i < successors->starts[count]; i++)
    s.waiting[successors->members[i]]++;
  for (uint32_t i = count; i-- > 0;)
    if (!s.waiting[i]) s.ready[s.ready_count++] = i;
#pragma omp parallel for num_threads(threads) schedule(static, 1)
  for (int i = 0; i < threads; i++) {
    Worker *w = solver->workers.at[i];
    if (guard_run(&w->guard, do_job, &(Job){w, work_through, &s}) != GUARD_OK)
      stop_all(solver, &s, w);
  }
  vec_free(solver->arena, &space);
  if (s.failed) guard_rethrow(solver->arena->guard, &s.failed->guard);
}
