#include "solve/frames.h"

#include <assert.h>

void frames_init(Frames *frames, Arena *arena, const Problem *problem) {
  *frames = (Frames){.arena = arena};
  frames->innermost = arena_array(arena, uint32_t, problem->logic.terms.nodes.len);
}

void frames_push(Frames *frames, Term variable, Env binder, uint32_t hash) {
  Local local = {.variable = variable,
                 .binder = binder,
                 .hash = hash,
                 .shadowed = frames->innermost[variable],
                 .postponed = NOT_POSTPONED};
  vec_push(frames->arena, &frames->locals, local);
  frames->innermost[variable] = frames->locals.len;
}

void frames_pop_to(Frames *frames, uint32_t mark) {
  assert(mark <= frames->locals.len);
  while (frames->locals.len > mark) {
    Local local = vec_pop(&frames->locals);
    assert(frames->innermost[local.variable] == frames->locals.len + 1);
    frames->innermost[local.variable] = local.shadowed;
  }
}

Local *frames_find_unnamed(const Frames *frames, uint32_t mark, Term variable) {
  bool is_above_mark = frames->innermost[variable] > mark;
  Local *local = frames_find(frames, variable);
  return is_above_mark && !local->image ? local : NULL;
}
