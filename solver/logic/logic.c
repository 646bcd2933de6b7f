#include "logic/logic.h"

#include "logic/family.h"
#include "logic/rewrite.h"

#include <string.h>

static const char LITERAL_PREFIX[] = "lit$";

void logic_init(Logic *logic, Arena *arena) {
  *logic = (Logic){.guard = arena->guard, .arena = arena, .symbols = {.arena = arena}};
  logic->scratch.guard = arena->guard;
  sorts_init(&logic->sorts, arena, &logic->symbols);
  terms_init(&logic->terms, arena);
  vec_extend(arena, &logic->declarations, 1);
}

void logic_free(Logic *logic) {
  arena_free(&logic->scratch);
}

uint32_t logic_declare(Logic *logic, Declaration declaration) {
  vec_push(logic->arena, &logic->declarations, declaration);
  return logic->declarations.len - 1;
}

void logic_bind(Logic *logic, Symbol name, uint32_t declaration) {
  vec_extend(logic->arena, &logic->meanings, (size_t)name + 1);
  vec_push(logic->arena, &logic->shadowed, (Shadowed){name, logic->meanings.at[name]});
  logic->meanings.at[name] = declaration;
}

void logic_bind_variable(Logic *logic, Symbol name, Term variable) {
  logic_bind(logic, name, (uint32_t)term_node(&logic->terms, variable).value);
}

void logic_unbind(Logic *logic, uint32_t mark) {
  while (logic->shadowed.len > mark) {
    Shadowed old = vec_pop(&logic->shadowed);
    logic->meanings.at[old.name] = old.declaration;
  }
}

static uint32_t declare_value(Logic *logic, DeclarationKind kind, Symbol name, Sort sort) {
  uint32_t index = logic->declarations.len;
  Sort erased = erase_value(logic, sort);
  Term term = term_variable(&logic->terms, erased, index, (uint32_t)hash_mix(1, index));
  return logic_declare(logic,
                       (Declaration){.kind = kind, .name = name, .sort = sort, .term = term});
}

Term logic_variable(Logic *logic, Symbol name, Sort sort) {
  uint32_t declaration = declare_value(logic, DECLARES_VARIABLE, name, sort);
  return logic->declarations.at[declaration].term;
}

// A constant whose sort has variables is polymorphic, even if the sort does not say so.
static Sort generalised(Sorts *sorts, Sort sort) {
  if (sort_is_function(sorts, sort)) return sort;
  return sort_function(sorts, sort_variable_count(sorts, sort), &sort, 1);
}

uint32_t logic_constant(Logic *logic, Symbol name, Sort sort, Place place) {
  sort = generalised(&logic->sorts, sort);
  uint32_t known = logic_meaning(logic, name);
  if (known) {
    Declaration *old = &logic->declarations.at[known];
    if (old->kind == DECLARES_CONSTANT && old->sort != sort)
      guard_error(logic->guard, place, "`%s` is declared again, with another sort than %s",
                  logic_text(logic, name), logic_sort_text(logic, old->sort));
    return known;
  }
  uint32_t declaration = declare_value(logic, DECLARES_CONSTANT, name, sort);
  logic_bind(logic, name, declaration);
  vec_push(logic->arena, &logic->constants, declaration);
  if (sort == SORT_STRING) map_put(logic->arena, &logic->string_of_name, name, declaration);
  return declaration;
}

void logic_distinct(Logic *logic, Symbol name, Sort sort, Place place) {
  uint32_t index = logic_constant(logic, name, sort, place);
  Declaration *constant = &logic->declarations.at[index];
  if (constant->kind != DECLARES_CONSTANT || sort_is_function(&logic->sorts, constant->sort))
    return;
  constant->distinct = true;
  // The constant `lit$abc` is the string "abc". With a further `$` the name is an encoding of the
  // text, whose length is then not known.
  if (sort != SORT_STRING || !logic_is_literal(logic, constant)) return;
  const char *text = logic_text(logic, name) + sizeof LITERAL_PREFIX - 1;
  if (!strchr(text, '$')) constant->text = symbol_of(&logic->symbols, text);
}

bool logic_is_literal(const Logic *logic, const Declaration *constant) {
  return !strncmp(logic_text(logic, constant->name), LITERAL_PREFIX, sizeof LITERAL_PREFIX - 1);
}

// liquid-fixpoint also spells a name with `$N$` for each character N that SMT-LIB may not take.
static const char *encoded_name(Logic *logic, const char *name) {
  static const char kept[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_.";
  Text out = {.arena = &logic->scratch};
  while (*name) {
    if (strchr(kept, *name))
      text_write(&out, name++, 1);
    else
      text_add(&out, arena_format(&logic->scratch, "$%u$", logic_next_character(&name)));
  }
  return text_string(&out);
}

// The string "abc" is the constant `lit$abc`, or `lit$36$abc` if only that is declared.
static Symbol name_of_string(Logic *logic, Symbol text) {
  static const char encoded_prefix[] = "lit$36$";
  const char *plain =
      arena_format(&logic->scratch, "%s%s", LITERAL_PREFIX, logic_text(logic, text));
  const char *encoded = encoded_name(logic, plain);
  bool looks_encoded = !strncmp(plain, encoded_prefix, sizeof encoded_prefix - 1);
  if (looks_encoded) return symbol_of(&logic->symbols, encoded);

  Symbol name = symbol_of(&logic->symbols, plain);
  if (map_get(&logic->string_of_name, name)) return name;
  Symbol other = symbol_find(&logic->symbols, encoded, strlen(encoded));
  return other && map_get(&logic->string_of_name, other) ? other : name;
}

Term logic_string(Logic *logic, Symbol text) {
  Symbol name = name_of_string(logic, text);
  uint32_t index = map_get(&logic->string_of_name, name);
  if (!index) {
    index = declare_value(logic, DECLARES_CONSTANT, name, SORT_STRING);
    vec_push(logic->arena, &logic->constants, index);
    map_put(logic->arena, &logic->string_of_name, name, index);
  }
  logic->declarations.at[index].distinct = true;
  logic->declarations.at[index].text = text;
  return logic->declarations.at[index].term;
}

uint32_t logic_next_character(const char **text) {
  uint32_t code = (unsigned char)*(*text)++;
  uint32_t more = (code >= 0xc0) + (code >= 0xe0) + (code >= 0xf0); // bytes that continue it
  if (more) code &= 0x3fu >> more;
  for (; more && (**text & 0xc0) == 0x80; more--) code = code << 6 | (*(*text)++ & 0x3f);
  return code;
}

uint32_t logic_text_length(const Logic *logic, Symbol text) {
  uint32_t characters = 0;
  for (const char *at = logic_text(logic, text); *at; characters++) logic_next_character(&at);
  return characters;
}

Term logic_length_axiom(const Logic *logic, Terms *terms, Term length_template, Term constant,
                        Map *memo) {
  Symbol text = logic->declarations.at[term_node(terms, constant).value].text;
  if (!text) return TERM_TRUE;

  Term length = term_instantiate(terms, length_template, &constant, memo);
  return term_equal(terms, length, term_int(terms, logic_text_length(logic, text)));
}

void logic_write_string(Text *out, const char *text) {
  while (*text) {
    uint32_t code = logic_next_character(&text);
    bool plain = code >= ' ' && code < 0x7f && code != '"' && code != '\\';
    text_printf(out, plain ? "%c" : "\\u{%x}", code);
  }
}

Term logic_call(Logic *logic, FunctionKind kind, uint32_t origin, Sort result, const Term *args,
                uint32_t count) {
  Sort signature = result;
  for (uint32_t i = count; i-- > 0;)
    signature =
        sort_make(&logic->sorts, SORT_FUNCTION, term_sort(&logic->terms, args[i]), signature);
  uint64_t key = key_pair(origin, signature) ^ (uint64_t)kind << 62;
  uint32_t number = map_get(&logic->function_of_key, key);
  if (!number) {
    vec_push(logic->arena, &logic->functions, (Function){kind, origin, signature});
    map_put(logic->arena, &logic->function_of_key, key, number = logic->functions.len);
  }
  return term_raw(&logic->terms, OP_CALL, result, number - 1, args, count);
}

void logic_make_curried(Logic *logic, uint32_t declaration) {
  Declaration *function = &logic->declarations.at[declaration];
  function->curried = true;
  logic->recurry_needed |= function->called;
}

static Term recurry_call(Rewriter *r, Term term) {
  Logic *logic = r->data;
  TermNode node = term_node(r->from, term);
  if (node.op != OP_CALL || logic->functions.at[node.value].kind != FUNCTION_DECLARED) return 0;
  const Declaration *function = &logic->declarations.at[logic->functions.at[node.value].origin];
  if (!function->curried) return 0;
  Term result = function->term;
  for (uint32_t i = 0; i < node.arity; i++) {
    Term args[] = {result, rewrite(r, node.args[i])};
    result =
        logic_call(logic, FUNCTION_APPLY, 0, i + 1 < node.arity ? SORT_INT : node.sort, args, 2);
  }
  return result;
}

Term logic_recurry(Logic *logic, Term term, Map *memo) {
  Terms *terms = &logic->terms;
  return rewrite(&(Rewriter){terms, terms, HAS_CALL, recurry_call, logic, memo, 0}, term);
}

const char *logic_sort_text(Logic *logic, Sort sort) {
  Text text = {.arena = &logic->scratch};
  sort_write(&text, &logic->sorts, sort);
  return text_string(&text);
}
