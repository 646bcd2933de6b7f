// What a worker and its supervisor say to each other over a socket. The worker sends a Request,
// then the folder and the words of the command, each ending in a NUL. The supervisor sends Frames,
// each followed by its bytes: output as it comes, and last a Usage.
#pragma once

#include <sched.h>
#include <stdbool.h>
#include <stdint.h>

// This program acts as a supervisor when it is started under this name.
#define SUPERVISOR_NAME "fusion-watch"

typedef struct {
  double seconds, memory_mb, output_mb;
} Limits;

typedef struct {
  Limits limits;
  uint64_t length;
  bool counts_instructions;
  cpu_set_t cpus; // those that the command may use; none means no restriction
} Request;

typedef enum { FRAME_OUT, FRAME_ERR, FRAME_USAGE } FrameKind;

typedef struct {
  FrameKind kind;
  uint32_t length;
} Frame;

typedef enum { END_EXITED, END_SIGNALLED, END_TIMEOUT, END_MEMOUT, END_FLOOD } End;

typedef struct {
  End end;
  int code; // the exit status or the signal
  double wall_s, cpu_s, peak_rss_kb;
  double instructions; // NAN unless they were counted
} Usage;
