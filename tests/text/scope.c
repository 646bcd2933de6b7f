#include "text/scope.h"

#include <string.h>

const char *const POOL[POOL_SIZE] = {"x", "y", "z"};

Binder *named_binder(Dice *dice, const char *name, Sort sort) {
  Binder *binder = allocate(dice, sizeof *binder);
  *binder = (Binder){.name = name, .id = ++dice->binder_count, .sort = sort};
  return binder;
}

Binder *new_binder(Dice *dice, Sort sort, const Binder *sibling) {
  int index = dice->is_crowded || one_in(dice, 3) ? 0 : below(dice, POOL_SIZE);
  if (sibling && !strcmp(sibling->name, POOL[index])) index = (index + 1) % POOL_SIZE;
  return named_binder(dice, POOL[index], sort);
}

const Scope *extend(Dice *dice, const Scope *scope, Binder *binder) {
  Scope *inner = allocate(dice, sizeof *inner);
  *inner = (Scope){binder, scope};
  return inner;
}

const Scope *without_name(Dice *dice, const Scope *scope, const Binder *binder) {
  if (!scope) return NULL;
  const Scope *outer = without_name(dice, scope->outer, binder);
  if (!strcmp(scope->binder->name, binder->name)) return outer;
  return extend(dice, outer, scope->binder);
}

static bool is_hidden(const Scope *scope, const Scope *entry) {
  for (; scope != entry; scope = scope->outer)
    if (!strcmp(scope->binder->name, entry->binder->name)) return true;
  return false;
}

Binder *visible(Dice *dice, const Scope *scope, Sort sort) {
  Binder *chosen = NULL;
  int candidates = 0;
  for (const Scope *entry = scope; entry; entry = entry->outer) {
    if (entry->binder->sort != sort || is_hidden(scope, entry)) continue;
    candidates++;
    if (one_in(dice, candidates)) chosen = entry->binder;
  }
  return chosen;
}

void write_name(FILE *out, const Binder *binder, bool is_renamed) {
  fputs(binder->name, out);
  if (is_renamed) fprintf(out, "_%d", binder->id);
}
