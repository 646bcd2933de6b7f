// A guard is how work stops early. Bad input, a limit, a time-out and lack of memory all end in
// guard_error or guard_give_up, which jump back to the entry point that started the work. Nothing
// leaks, because all memory belongs to an arena that outlives the jump.
//
// Work runs on a stack of its own, and every recursive function calls guard_check. So no input
// can overflow the stack: it is refused with a message first.
#pragma once

#include <setjmp.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

// A byte offset into the source text.
typedef uint32_t Place;
#define NOWHERE UINT32_MAX

typedef enum { GUARD_OK, GUARD_ERROR, GUARD_GAVE_UP } GuardStatus;
typedef enum { STOP_NONE, STOP_TIMEOUT, STOP_CANCELLED } Stop;

typedef struct Guard {
  jmp_buf *landing;
  uintptr_t stack_floor; // guard_check fails below this address
  atomic_int stop;       // a Stop; any thread may set it
  struct Guard *parent;  // a stop there is passed on to this guard
  double deadline;       // on the clock of seconds_now; 0 for none

  // While the work is being stopped, this is called again and again from another thread.
  void (*interrupt)(void *);
  void *interrupt_data;

  GuardStatus status;
  Place place;
  char message[1024];
} Guard;

// Runs work(data) on a deep stack, and stops it at the deadline.
GuardStatus guard_run(Guard *guard, void (*work)(void *), void *data);

// Runs work(data) on the current stack. May be nested inside guard_run.
GuardStatus guard_try(Guard *guard, void (*work)(void *), void *data);

// The input is at fault: the verdict is `error`.
_Noreturn void guard_error(Guard *guard, Place place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// A limit was hit or a feature is missing: the verdict is `unknown`.
_Noreturn void guard_give_up(Guard *guard, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Fails as `from` did, which may be the guard itself after guard_try.
_Noreturn void guard_rethrow(Guard *guard, const Guard *from);

_Noreturn void guard_trip(Guard *guard);

// Call in every recursive function and every loop that can run long.
static inline void guard_check(Guard *guard) {
  if ((uintptr_t)__builtin_frame_address(0) < guard->stack_floor ||
      atomic_load_explicit(&guard->stop, memory_order_relaxed))
    guard_trip(guard);
}

double seconds_now(void);
