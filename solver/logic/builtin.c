// Sets, maps and bags are all arrays: a set maps to Bool and a bag to Int.
#include "logic/builtin.h"

#include "logic/erase.h"
#include "logic/linear.h"
#include "logic/loss.h"

#include <string.h>

// Builtins that are more than one operator.
enum {
  SET_EMPTY = 200,
  SET_SINGLETON,
  SET_ADD,
  SET_IS_EMPTY,
  SET_DIFFERENCE,
  MEMBER,
  INCLUDED,
  BAG_SINGLETON,
  BAG_MAX,
  BAG_MIN,
  BITS_COMPARE,
  ABSOLUTE,
  IS_INTEGER,
  RECODE,
  IDENTITY
};

typedef struct {
  const char *name;
  // The arguments, then the result. i: Int, r: Real, b: Bool, t: Str, a and c: any sort,
  // n: any sort of numbers,
  // S: a set of a, B: a bag of a, M: a map from a to c, u v w: bit-vectors, 1 8 3 6: of 1, 8, 32,
  // 64 bits.
  const char *signature;
  int sets;
  int op;        // an Op, or one of the above
  int64_t value; // the operator of an OP_MAP
} Builtin;

enum { FIXPOINT = BUILTINS_FIXPOINT, SMTLIB = BUILTINS_SMTLIB, BOTH = FIXPOINT | SMTLIB };

static const Builtin builtins[] = {
    {"Set_empty", "iS", FIXPOINT, SET_EMPTY, 0},
    {"Set_sng", "aS", FIXPOINT, SET_SINGLETON, 0},
    {"Set_add", "SaS", FIXPOINT, SET_ADD, 0},
    {"Set_emp", "Sb", FIXPOINT, SET_IS_EMPTY, 0},
    {"Set_cup", "SSS", FIXPOINT, OP_MAP, OP_OR},
    {"Set_cap", "SSS", FIXPOINT, OP_MAP, OP_AND},
    {"Set_com", "SS", FIXPOINT, OP_MAP, OP_NOT},
    {"Set_dif", "SSS", FIXPOINT, SET_DIFFERENCE, 0},
    {"Set_mem", "aSb", FIXPOINT, MEMBER, 0},
    {"Set_sub", "SSb", FIXPOINT, INCLUDED, 0},
    {"Map_default", "cM", FIXPOINT, OP_CONSTANT_ARRAY, 0},
    {"Map_select", "Mac", FIXPOINT, OP_SELECT, 0},
    {"Map_store", "MacM", FIXPOINT, OP_STORE, 0},
    {"Bag_empty", "iB", FIXPOINT, SET_EMPTY, 0},
    {"Bag_sng", "aiB", FIXPOINT, BAG_SINGLETON, 0},
    {"Bag_count", "Bai", FIXPOINT, OP_SELECT, 0},
    {"Bag_union", "BBB", FIXPOINT, OP_MAP, OP_ADD},
    {"Bag_union_max", "BBB", FIXPOINT, BAG_MAX, 0},
    {"Bag_inter_min", "BBB", FIXPOINT, BAG_MIN, 0},
    {"Bag_sub", "BBb", FIXPOINT, INCLUDED, 0},
    {"strLen", "ti", FIXPOINT, OP_STRING_LENGTH, 0},
    {"subString", "tiit", FIXPOINT, OP_SUBSTRING, 0},
    {"concatString", "ttt", FIXPOINT, OP_STRING_CONCAT, 0},
    {"strConcat", "ttt", FIXPOINT, OP_STRING_CONCAT, 0},
    {"strPrefixOf", "ttb", FIXPOINT, OP_STRING_PREFIX, 0},
    {"strSuffixOf", "ttb", FIXPOINT, OP_STRING_SUFFIX, 0},
    {"strContains", "ttb", FIXPOINT, OP_STRING_CONTAINS, 0},
    {"bool_to_int", "bi", FIXPOINT, IDENTITY, 0},
    {"int_to_bv8", "i8", FIXPOINT, OP_INT_TO_BITS, 8},
    {"int_to_bv32", "i3", FIXPOINT, OP_INT_TO_BITS, 32},
    {"int_to_bv64", "i6", FIXPOINT, OP_INT_TO_BITS, 64},
    {"bv8_to_int", "8i", FIXPOINT, OP_BITS_TO_INT, 0},
    {"bv32_to_int", "3i", FIXPOINT, OP_BITS_TO_INT, 0},
    {"bv64_to_int", "6i", FIXPOINT, OP_BITS_TO_INT, 0},

    // The Horn format has no names of its own for these operations of SMT-LIB.
    {"smt$abs", "nn", FIXPOINT, ABSOLUTE, 0},
    {"smt$is_int", "rb", FIXPOINT, IS_INTEGER, 0},
    {"smt$to_int", "ri", FIXPOINT, OP_TO_INT, 0},
    {"smt$int2bv", "iiv", FIXPOINT, OP_INT_TO_BITS, 0},
    {"smt$bv2nat", "vi", FIXPOINT, OP_BITS_TO_INT, 0},
    {"smt$map_le", "BBS", FIXPOINT, OP_MAP, OP_RAW_LE},
    {"smt$map_ite", "SBBB", FIXPOINT, OP_MAP, OP_ITE},
    {BUILTIN_RECODE, "ac", FIXPOINT, RECODE, 0},

    {"select", "Mac", SMTLIB, OP_SELECT, 0},
    {"store", "MacM", SMTLIB, OP_STORE, 0},
    {"as const", "cM", SMTLIB, OP_CONSTANT_ARRAY, 0},
    {"map or", "SSS", SMTLIB, OP_MAP, OP_OR},
    {"map and", "SSS", SMTLIB, OP_MAP, OP_AND},
    {"map not", "SS", SMTLIB, OP_MAP, OP_NOT},
    {"map +", "BBB", SMTLIB, OP_MAP, OP_ADD},
    {"map <=", "BBS", SMTLIB, OP_MAP, OP_RAW_LE},
    {"map ite", "SBBB", SMTLIB, OP_MAP, OP_ITE},
    {"abs", "nn", SMTLIB, ABSOLUTE, 0},
    {"is_int", "rb", SMTLIB, IS_INTEGER, 0},
    {"to_int", "ri", SMTLIB, OP_TO_INT, 0},
    {"str.len", "ti", SMTLIB, OP_STRING_LENGTH, 0},
    {"str.substr", "tiit", SMTLIB, OP_SUBSTRING, 0},
    {"str.++", "ttt", SMTLIB, OP_STRING_CONCAT, 0},
    {"str.prefixof", "ttb", SMTLIB, OP_STRING_PREFIX, 0},
    {"str.suffixof", "ttb", SMTLIB, OP_STRING_SUFFIX, 0},
    {"str.contains", "ttb", SMTLIB, OP_STRING_CONTAINS, 0},
    {"int2bv", "iiv", SMTLIB, OP_INT_TO_BITS, 0},
    {"bv2nat", "vi", SMTLIB, OP_BITS_TO_INT, 0},
    {"bv2int", "vi", SMTLIB, OP_BITS_TO_INT, 0},

    {"concat", "uvw", BOTH, OP_CONCAT, 0},
    {"extract", "iiuv", BOTH, OP_EXTRACT, 0},
    {"repeat", "iuv", BOTH, OP_REPEAT, 0},
    {"zero_extend", "iuv", BOTH, OP_ZERO_EXTEND, 0},
    {"sign_extend", "iuv", BOTH, OP_SIGN_EXTEND, 0},
    {"rotate_left", "ivv", BOTH, OP_ROTATE_LEFT, 0},
    {"rotate_right", "ivv", BOTH, OP_ROTATE_RIGHT, 0},
    {"bvcomp", "vv1", BOTH, BITS_COMPARE, 0},
    {"bvnot", "vv", BOTH, OP_BVNOT, 0},
    {"bvneg", "vv", BOTH, OP_BVNEG, 0},
#define X(name, text, z3)                                                                          \
  {text, OP_##name >= OP_BVULT ? "vvb" : "vvv", OP_##name >= OP_BVAND ? BOTH : 0, OP_##name, 0},
    BINARY_OPERATORS(X)
#undef X
};

static Sort bit_vector(Sorts *sorts, SortKind kind, uint32_t number) {
  return sort_make(sorts, SORT_BITVEC, 0, sort_make(sorts, kind, number, 0));
}

static Sort sort_of_letter(Sorts *sorts, char letter) {
  Sort a = sort_make(sorts, SORT_VARIABLE, 0, 0), c = sort_make(sorts, SORT_VARIABLE, 1, 0);
  switch (letter) {
  case 'i': return SORT_INT;
  case 'r': return SORT_REAL;
  case 'b': return SORT_BOOL;
  case 't': return SORT_STRING;
  case 'a':
  case 'n': return a;
  case 'c': return c;
  case 'S': return sort_make(sorts, SORT_ARRAY, a, SORT_BOOL);
  case 'B': return sort_make(sorts, SORT_ARRAY, a, SORT_INT);
  case 'M': return sort_make(sorts, SORT_ARRAY, a, c);
  case '1': return bit_vector(sorts, SORT_WIDTH, 1);
  case '8': return bit_vector(sorts, SORT_WIDTH, 8);
  case '3': return bit_vector(sorts, SORT_WIDTH, 32);
  case '6': return bit_vector(sorts, SORT_WIDTH, 64);
  default: return bit_vector(sorts, SORT_VARIABLE, (uint32_t)(letter - 'u'));
  }
}

void builtins_declare(Logic *logic, BuiltinSet set) {
  for (uint32_t i = 0; i < builtin_count(); i++) {
    if (!(builtins[i].sets & (int)set)) continue;
    Sort parts[4];
    uint32_t count = 0;
    for (const char *letter = builtins[i].signature; *letter; letter++)
      parts[count++] = sort_of_letter(&logic->sorts, *letter);
    Declaration builtin = {DECLARES_BUILTIN, symbol_of(&logic->symbols, builtins[i].name),
                           sort_function(&logic->sorts, 3, parts, count), .index = i};
    logic_bind(logic, builtin.name, logic_declare(logic, builtin));
  }
}

const char *builtin_name(uint32_t builtin, BuiltinSet set) {
  return builtins[builtin].sets & (int)set ? builtins[builtin].name : NULL;
}

uint32_t builtin_count(void) {
  return sizeof builtins / sizeof *builtins;
}

bool builtin_needs_number(uint32_t builtin) {
  return builtins[builtin].signature[0] == 'n';
}

uint32_t builtin_index_count(uint32_t builtin) {
  int op = builtins[builtin].op;
  if (op == OP_EXTRACT) return 2;
  return op >= OP_REPEAT && op <= OP_INT_TO_BITS && !builtins[builtin].value;
}

int64_t builtin_result_width(uint32_t builtin, const int64_t *n) {
  switch (builtins[builtin].op) {
  case OP_CONCAT: return n[0] + n[1];
  case OP_EXTRACT: return n[1] <= n[0] && n[0] < n[2] ? n[0] - n[1] + 1 : -1;
  case OP_REPEAT: return n[0] ? n[0] * n[1] : -1;
  case OP_ZERO_EXTEND:
  case OP_SIGN_EXTEND: return n[0] + n[1];
  case OP_INT_TO_BITS: return builtins[builtin].value ? 0 : n[0] ? n[0] : -1;
  default: return 0;
  }
}

const char *builtin_fixpoint_name(uint32_t builtin) {
  for (uint32_t i = 0; i < builtin_count(); i++)
    if (builtins[i].sets & FIXPOINT && builtins[i].op == builtins[builtin].op &&
        builtins[i].value == builtins[builtin].value &&
        !strcmp(builtins[i].signature, builtins[builtin].signature))
      return builtins[i].name;
  return NULL;
}

static Term empty(Logic *logic, Sort array) {
  bool is_set = sort_node(&logic->sorts, array).b == SORT_BOOL;
  return term_unary(&logic->terms, OP_CONSTANT_ARRAY, array,
                    is_set ? TERM_FALSE : term_int(&logic->terms, 0));
}

static Term store(Terms *terms, Term array, Term index, Term value) {
  return term_raw(terms, OP_STORE, term_sort(terms, array), 0, (Term[]){array, index, value}, 3);
}

static Term difference(Terms *terms, Term a, Term b) {
  Sort set = term_sort(terms, a);
  Term outside = term_raw(terms, OP_MAP, set, OP_NOT, &b, 1);
  return term_raw(terms, OP_MAP, set, OP_AND, (Term[]){a, outside}, 2);
}

// The set of elements that the first bag has no more of than the second.
static Term no_more(Logic *logic, const Term *bags) {
  Sort element = sort_node(&logic->sorts, term_sort(&logic->terms, bags[0])).a;
  Sort set = sort_make(&logic->sorts, SORT_ARRAY, element, SORT_BOOL);
  return term_raw(&logic->terms, OP_MAP, set, OP_RAW_LE, bags, 2);
}

static Term included(Logic *logic, const Term *args) {
  Terms *terms = &logic->terms;
  Sort sort = term_sort(terms, args[0]);
  if (sort_node(&logic->sorts, sort).b == SORT_BOOL)
    return term_equal(terms, difference(terms, args[0], args[1]), empty(logic, sort));
  Term within = no_more(logic, args);
  return term_equal(terms, within,
                    term_unary(terms, OP_CONSTANT_ARRAY, term_sort(terms, within), TERM_TRUE));
}

static Term bit(Logic *logic, Sort sort, const char *digit) {
  return term_raw(&logic->terms, OP_LITERAL, sort, symbol_of(&logic->symbols, digit), NULL, 0);
}

static Term absolute(Terms *terms, Term number) {
  Term zero = term_int(terms, 0);
  if (term_sort(terms, number) == SORT_INT) {
    Term negated = linear_subtract(terms, zero, number);
    return term_ite(terms, linear_at_most(terms, zero, number), number, negated);
  }
  Term real_zero = term_unary(terms, OP_TO_REAL, SORT_REAL, zero);
  Term is_not_negative = term_binary(terms, OP_RAW_LE, SORT_BOOL, real_zero, number);
  return term_ite(terms, is_not_negative, number, term_unary(terms, OP_NEGATE, SORT_REAL, number));
}

static Term is_integer(Terms *terms, Term real) {
  Term whole_part = term_unary(terms, OP_TO_INT, SORT_INT, real);
  return term_equal(terms, real, term_unary(terms, OP_TO_REAL, SORT_REAL, whole_part));
}

Term builtin_apply(Logic *logic, uint32_t index, Sort result, const Term *args, uint32_t count) {
  const Builtin *builtin = &builtins[index];
  Terms *terms = &logic->terms;
  switch (builtin->op) {
  case IDENTITY: return args[0];
  case RECODE: return recode(logic, args[0], result);
  case SET_EMPTY: return empty(logic, result);
  case SET_SINGLETON: return store(terms, empty(logic, result), args[0], TERM_TRUE);
  case BAG_SINGLETON: return store(terms, empty(logic, result), args[0], args[1]);
  case SET_ADD: return store(terms, args[0], args[1], TERM_TRUE);
  case SET_IS_EMPTY: return term_equal(terms, args[0], empty(logic, term_sort(terms, args[0])));
  case SET_DIFFERENCE: return difference(terms, args[0], args[1]);
  case MEMBER: return term_binary(terms, OP_SELECT, result, args[1], args[0]);
  case INCLUDED: return included(logic, args);
  case BAG_MAX:
  case BAG_MIN: {
    bool max = builtin->op == BAG_MAX;
    return term_raw(terms, OP_MAP, result, OP_ITE,
                    (Term[]){no_more(logic, args), args[max], args[!max]}, 3);
  }
  case BITS_COMPARE: {
    Term one = bit(logic, result, "1"), zero = bit(logic, result, "0");
    return term_ite(terms, term_equal(terms, args[0], args[1]), one, zero);
  }
  case ABSOLUTE: return absolute(terms, args[0]);
  case IS_INTEGER: return is_integer(terms, args[0]);
  case OP_STRING_LENGTH:
  case OP_SUBSTRING:
  case OP_STRING_CONCAT:
  case OP_STRING_PREFIX:
  case OP_STRING_SUFFIX:
  case OP_STRING_CONTAINS:
    if (logic->string_theory) break;
    return lose_meaning(logic, LOSS_STRING, builtin->name, result, args, count);
  default: break;
  }
  uint32_t indices = builtin_index_count(index);
  uint64_t value = (uint64_t)builtin->value;
  for (uint32_t i = 0; i < indices; i++)
    value = value << 32 | (uint64_t)term_node(terms, args[i]).value;
  return term_raw(terms, (Op)builtin->op, result, (int64_t)value, args + indices, count - indices);
}

void builtin_prepare_axioms(Logic *logic) {
  uint32_t length = 0;
  while (builtins[length].op != OP_STRING_LENGTH) length++;
  Term string = term_raw(&logic->terms, OP_PLACEHOLDER, erase(logic, SORT_STRING), 0, NULL, 0);
  uint32_t losses = logic->losses; // the axioms only add to what is known
  logic->length_template = builtin_apply(logic, length, SORT_INT, &string, 1);
  logic->losses = losses;
}
