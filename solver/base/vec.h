// Growable arrays in an arena. A zeroed VEC is empty. Growth moves the elements, so pointers into
// a VEC do not survive a push.
#pragma once

#include "base/arena.h"

#define VEC(Type)                                                                                  \
  struct {                                                                                         \
    Type *at; /* NOLINT(bugprone-macro-parentheses) */                                             \
    uint32_t len, cap;                                                                             \
  }

// Handles of any kind: terms, sorts, symbols, indices.
typedef VEC(uint32_t) Ids;

void *vec_grow(Arena *arena, void *at, uint32_t *cap, size_t wanted, size_t element_size)
    __attribute__((returns_nonnull));
void *vec_grow_zeroed(Arena *arena, void *at, uint32_t *len, uint32_t *cap, size_t wanted,
                      size_t element_size) __attribute__((returns_nonnull));

#define vec_reserve(arena, v, wanted)                                                              \
  ((void)((v)->at && (size_t)(wanted) <= (v)->cap                                                  \
              ? (v)->at                                                                            \
              : ((v)->at = vec_grow(arena, (v)->at, &(v)->cap, wanted, sizeof *(v)->at))))

// The value is computed first, so computing it may itself push onto the same VEC.
#define vec_push(arena, v, ...)                                                                    \
  do {                                                                                             \
    __typeof__(*(v)->at) pushed_ = __VA_ARGS__;                                                    \
    vec_reserve(arena, v, (size_t)(v)->len + 1);                                                   \
    (v)->at[(v)->len++] = pushed_;                                                                 \
  } while (0)

// Appends zeroed elements until there are at least `wanted`.
#define vec_extend(arena, v, wanted)                                                               \
  ((void)((v)->at && (size_t)(wanted) <= (v)->len                                                  \
              ? (v)->at                                                                            \
              : ((v)->at = vec_grow_zeroed(arena, (v)->at, &(v)->len, &(v)->cap, wanted,           \
                                           sizeof *(v)->at))))

#define vec_pop(v) ((v)->at[--(v)->len])
#define vec_last(v) ((v)->at[(v)->len - 1])
#define vec_free(arena, v) (arena_release(arena, (v)->at), (v)->at = NULL, (v)->len = (v)->cap = 0)

// Declares `item`, a pointer to each element in turn. The VEC must not grow meanwhile.
// NOLINTBEGIN(bugprone-macro-parentheses)
#define vec_each(item, v)                                                                          \
  for (__typeof__(*(v)->at) *item = (v)->at; item && item < (v)->at + (v)->len; item++)
// NOLINTEND(bugprone-macro-parentheses)

void ids_append(Arena *arena, Ids *ids, const uint32_t *more, uint32_t count);
void ids_sort_unique(Ids *ids);
bool ids_contain(const Ids *ids, uint32_t id);
