// Workers, and the scheduling of tasks on them.
#include "solve/solver.h"

#include <assert.h>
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
  w->elim.budget = plan_budget(plan);
  Term length = elim_import(&w->elim, logic->length_template);
  w->search = search_new(&w->arena, logic, &w->terms, length);
  w->seen = arena_array(&w->arena, bool, plan->deps.vertex_count);
  vec_extend(&w->arena, &w->query.variable_lists, 1);
  Counts *counts = w->solver->counts;
  SmtCounts smt_counts = {&counts->smt_queries, &counts->smt_work};
  w->smt = smt_new(&w->arena, logic, &w->terms, length, plan->options.smt_limit, smt_counts);
}

void worker_count_steps(Worker *w) {
  uint64_t steps = search_steps(w->search);
  w->solver->counts->search_steps += steps - w->counted_steps;
  w->counted_steps = steps;
}

void worker_check_work(Worker *w) {
  enum { STEPS_PER_UNIT = 16 }; // which take about as long as one of Z3's units
  const Solver *solver = w->solver;
  if (!solver->work_limit) return;
  worker_count_steps(w);
  uint64_t work = solver->counts->smt_work + solver->counts->search_steps / STEPS_PER_UNIT;
  if (work > solver->work_limit) guard_give_up(&w->guard, "work limit");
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

// One worker's share of a schedule.
typedef struct {
  Worker *worker;
  Schedule *schedule;
  pthread_t thread;
} Shift;

static void *work_shift(void *data) {
  const Shift *shift = data;
  Worker *w = shift->worker;
  if (guard_run(&w->guard, do_job, &(Job){w, work_through, shift->schedule}) != GUARD_OK)
    stop_all(w->solver, shift->schedule, w);
  return NULL;
}

// The thread only watches the one that guard_run starts, so a small stack does.
static bool start_shift(Shift *shift) {
  enum { WATCHER_STACK = 1 << 18 };
  pthread_attr_t attributes;
  if (pthread_attr_init(&attributes)) return false;
  pthread_attr_setstacksize(&attributes, WATCHER_STACK);
  int failed = pthread_create(&shift->thread, &attributes, work_shift, shift);
  pthread_attr_destroy(&attributes);
  return !failed;
}

// The calling thread takes the first shift. If the system refuses a thread, the workers that have
// started take its tasks. OpenMP would end the process instead, which a library must not do.
static void run_shifts(Solver *solver, Schedule *schedule, uint32_t count) {
  assert(count >= 1 && count <= MOST_THREADS);
  Shift shifts[MOST_THREADS];
  shifts[0] = (Shift){.worker = solver->workers.at[0], .schedule = schedule};
  uint32_t started = 1;
  for (; started < count; started++) {
    shifts[started] = (Shift){.worker = solver->workers.at[started], .schedule = schedule};
    if (!start_shift(&shifts[started])) break;
  }
  work_shift(&shifts[0]);
  for (uint32_t i = 1; i < started; i++) pthread_join(shifts[i].thread, NULL);
}

void run_tasks(Solver *solver, uint32_t count, const Groups *successors, Task task) {
  uint32_t threads = count < solver->plan.options.threads ? count : solver->plan.options.threads;
  if (!threads) return;
  while (solver->workers.len < threads) worker_new(solver);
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
  run_shifts(solver, &s, threads);
  vec_free(solver->arena, &space);
  if (s.failed) guard_rethrow(solver->arena->guard, &s.failed->guard);
}

static const Groups *component_graph(Solver *solver, bool backward) {
  const Deps *deps = &solver->plan.deps;
  Groups *graph = &solver->component_graphs[backward];
  if (graph->starts) return graph;
  const Groups *edges = backward ? &deps->predecessors : &deps->successors;
  Ids pairs = {0};
  for (uint32_t vertex = 0; vertex < deps->vertex_count; vertex++) {
    uint32_t from = deps->component_of[vertex];
    group_each (next, edges, vertex) {
      uint32_t to = deps->component_of[*next];
      if (from != to) push_pair(solver->arena, &pairs, from, to);
    }
  }
  *graph = groups_from_pairs(solver->arena, deps->components.count, &pairs);
  return graph;
}

void run_on_components(Solver *solver, bool backward, Task task) {
  run_tasks(solver, solver->plan.deps.components.count, component_graph(solver, backward), task);
}
