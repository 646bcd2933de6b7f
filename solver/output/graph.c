// The paper's dependency graph: an edge from each kvar that a clause assumes to the kvar in its
// head.
#include "output/output.h"

#include <string.h>

static void write_label(Text *out, const char *name) {
  Text clean = {.arena = out->arena};
  text_write_printable(&clean, name, strlen(name));
  for (const char *c = text_string(&clean); *c; c++)
    text_printf(out, *c == '"' || *c == '\\' ? "\\%c" : "%c", *c);
  vec_free(out->arena, &clean.bytes);
}

static bool is_reader(void *deps, uint32_t vertex) {
  return vertex >= ((const Deps *)deps)->kvar_count;
}

void write_dot(Text *out, const Plan *plan) {
  const Deps *deps = &plan->deps;
  text_add(out, "digraph kvars {\n  label=\"Filled boxes are the cut set; the other kvars are "
                "eliminated.\";\n");
  for (uint32_t kvar = 0; kvar < deps->kvar_count; kvar++) {
    text_printf(out, "  k%u [label=\"$", kvar);
    write_label(out, logic_text(&plan->problem->logic, plan->problem->kvars.at[kvar].name));
    text_add(out, plan->cut[kvar]
                      ? "\", class=cut, shape=box, style=filled, fillcolor=\"#e69f00\"];\n"
                      : "\"];\n");
  }
  bool *seen = arena_array(out->arena, bool, deps->vertex_count);
  Ids found = {0};
  uint64_t edges = 0;
  for (uint32_t kvar = 0; kvar < deps->kvar_count; kvar++) {
    group_each (reader, &deps->successors, kvar)
      reach(&deps->successors, *reader, is_reader, (void *)deps, out->arena, seen, &found);
    vec_each (vertex, &found) {
      seen[*vertex] = false;
      if (*vertex >= deps->kvar_count) continue;
      if (++edges > plan->options.size_limit)
        guard_give_up(out->arena->guard,
                      "size limit: the graph has more than %u edges (--size-limit)",
                      plan->options.size_limit);
      text_printf(out, "  k%u -> k%u;\n", kvar, *vertex);
    }
    found.len = 0;
  }
  text_add(out, "}\n");
}
