#include "logic/builtin_table.h"

enum { FIXPOINT = BUILTINS_FIXPOINT, SMTLIB = BUILTINS_SMTLIB, BOTH = FIXPOINT | SMTLIB };

// Each row has the name, the formats that know it, the arguments, the result and the meaning.
const Builtin builtin_table[] = {
    // Sets. The argument of `Set_empty` and of `Bag_empty` is a dummy.
    {"Set_empty", FIXPOINT, {INT}, SET_OF_A, .derived = DERIVED_EMPTY},
    {"Set_sng", FIXPOINT, {ANY_A}, SET_OF_A, .derived = DERIVED_SET_SINGLETON},
    {"Set_add", FIXPOINT, {SET_OF_A, ANY_A}, SET_OF_A, .derived = DERIVED_SET_ADD},
    {"Set_emp", FIXPOINT, {SET_OF_A}, BOOL, .derived = DERIVED_SET_IS_EMPTY},
    {"Set_cup", FIXPOINT, {SET_OF_A, SET_OF_A}, SET_OF_A, .pointwise = OP_OR},
    {"Set_cap", FIXPOINT, {SET_OF_A, SET_OF_A}, SET_OF_A, .pointwise = OP_AND},
    {"Set_com", FIXPOINT, {SET_OF_A}, SET_OF_A, .pointwise = OP_NOT},
    {"Set_dif", FIXPOINT, {SET_OF_A, SET_OF_A}, SET_OF_A, .derived = DERIVED_SET_DIFFERENCE},
    {"Set_mem", FIXPOINT, {ANY_A, SET_OF_A}, BOOL, .derived = DERIVED_SET_MEMBER},
    {"Set_sub", FIXPOINT, {SET_OF_A, SET_OF_A}, BOOL, .derived = DERIVED_SET_INCLUDED},

    // Maps.
    {"Map_default", FIXPOINT, {ANY_B}, MAP_A_TO_B, .op = OP_CONSTANT_ARRAY},
    {"Map_select", FIXPOINT, {MAP_A_TO_B, ANY_A}, ANY_B, .op = OP_SELECT},
    {"Map_store", FIXPOINT, {MAP_A_TO_B, ANY_A, ANY_B}, MAP_A_TO_B, .op = OP_STORE},

    // Bags.
    {"Bag_empty", FIXPOINT, {INT}, BAG_OF_A, .derived = DERIVED_EMPTY},
    {"Bag_sng", FIXPOINT, {ANY_A, INT}, BAG_OF_A, .derived = DERIVED_BAG_SINGLETON},
    {"Bag_count", FIXPOINT, {BAG_OF_A, ANY_A}, INT, .op = OP_SELECT},
    {"Bag_union", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .pointwise = OP_ADD},
    {"Bag_union_max", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .derived = DERIVED_BAG_MAX},
    {"Bag_inter_min", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .derived = DERIVED_BAG_MIN},
    {"Bag_sub", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BOOL, .derived = DERIVED_BAG_INCLUDED},

    // LiquidHaskell 0.9.0 has bags as maps to Int, under these names.
    {"Map_union", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .pointwise = OP_ADD},
    {"Map_union_max", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .derived = DERIVED_BAG_MAX},
    {"Map_union_min", FIXPOINT, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .derived = DERIVED_BAG_MIN},
    {"Map_project", FIXPOINT, {SET_OF_A, BAG_OF_A}, BAG_OF_A, .derived = DERIVED_BAG_RESTRICTED},
    {"Map_to_set", FIXPOINT, {BAG_OF_A}, SET_OF_A, .derived = DERIVED_BAG_SUPPORT},
    {"Map_shift", FIXPOINT, {INT, MAP_INT_TO_A}, MAP_INT_TO_A, .op = OP_SHIFT},

    // Strings.
    {"strLen", FIXPOINT, {STRING}, INT, .op = OP_STRING_LENGTH},
    {"subString", FIXPOINT, {STRING, INT, INT}, STRING, .op = OP_SUBSTRING},
    {"concatString", FIXPOINT, {STRING, STRING}, STRING, .op = OP_STRING_CONCAT},
    {"strConcat", FIXPOINT, {STRING, STRING}, STRING, .op = OP_STRING_CONCAT},
    {"strPrefixOf", FIXPOINT, {STRING, STRING}, BOOL, .op = OP_STRING_PREFIX},
    {"strSuffixOf", FIXPOINT, {STRING, STRING}, BOOL, .op = OP_STRING_SUFFIX},
    {"strContains", FIXPOINT, {STRING, STRING}, BOOL, .op = OP_STRING_CONTAINS},

    // Conversions. A row with an N in its name stands for one function for each width.
    {"bool_to_int", FIXPOINT, {BOOL}, INT, .derived = DERIVED_RECODE},
    {"int_to_bvN", FIXPOINT, {INT}, BITS_N, .derived = DERIVED_INT_TO_BITS},
    {"bvN_to_int", FIXPOINT, {BITS_N}, INT, .op = OP_BITS_TO_INT},

    // The Horn format has no names of its own for these operations of SMT-LIB, which dumps need.
    {"smt$abs", FIXPOINT, {NUMBER_A}, NUMBER_A, .derived = DERIVED_ABSOLUTE},
    {"smt$is_int", FIXPOINT, {REAL}, BOOL, .derived = DERIVED_IS_INTEGER},
    {"smt$to_int", FIXPOINT, {REAL}, INT, .op = OP_TO_INT},
    {"smt$int2bv", FIXPOINT, {INDEX, INT}, BITS_V, .op = OP_INT_TO_BITS},
    {"smt$bv2nat", FIXPOINT, {BITS_V}, INT, .op = OP_BITS_TO_INT},
    {"smt$map_le", FIXPOINT, {BAG_OF_A, BAG_OF_A}, SET_OF_A, .pointwise = OP_RAW_LE},
    {"smt$map_ite", FIXPOINT, {SET_OF_A, BAG_OF_A, BAG_OF_A}, BAG_OF_A, .pointwise = OP_ITE},
    {BUILTIN_RECODE, FIXPOINT, {ANY_A}, ANY_B, .derived = DERIVED_RECODE},

    // SMT-LIB's arrays.
    {"select", SMTLIB, {MAP_A_TO_B, ANY_A}, ANY_B, .op = OP_SELECT},
    {"store", SMTLIB, {MAP_A_TO_B, ANY_A, ANY_B}, MAP_A_TO_B, .op = OP_STORE},
    {"as const", SMTLIB, {ANY_B}, MAP_A_TO_B, .op = OP_CONSTANT_ARRAY},
    {"map or", SMTLIB, {SET_OF_A, SET_OF_A}, SET_OF_A, .pointwise = OP_OR},
    {"map and", SMTLIB, {SET_OF_A, SET_OF_A}, SET_OF_A, .pointwise = OP_AND},
    {"map not", SMTLIB, {SET_OF_A}, SET_OF_A, .pointwise = OP_NOT},
    {"map +", SMTLIB, {BAG_OF_A, BAG_OF_A}, BAG_OF_A, .pointwise = OP_ADD},
    {"map <=", SMTLIB, {BAG_OF_A, BAG_OF_A}, SET_OF_A, .pointwise = OP_RAW_LE},
    {"map ite", SMTLIB, {SET_OF_A, BAG_OF_A, BAG_OF_A}, BAG_OF_A, .pointwise = OP_ITE},

    // SMT-LIB's numbers and strings.
    {"abs", SMTLIB, {NUMBER_A}, NUMBER_A, .derived = DERIVED_ABSOLUTE},
    {"is_int", SMTLIB, {REAL}, BOOL, .derived = DERIVED_IS_INTEGER},
    {"to_int", SMTLIB, {REAL}, INT, .op = OP_TO_INT},
    {"str.len", SMTLIB, {STRING}, INT, .op = OP_STRING_LENGTH},
    {"str.substr", SMTLIB, {STRING, INT, INT}, STRING, .op = OP_SUBSTRING},
    {"str.++", SMTLIB, {STRING, STRING}, STRING, .op = OP_STRING_CONCAT},
    {"str.prefixof", SMTLIB, {STRING, STRING}, BOOL, .op = OP_STRING_PREFIX},
    {"str.suffixof", SMTLIB, {STRING, STRING}, BOOL, .op = OP_STRING_SUFFIX},
    {"str.contains", SMTLIB, {STRING, STRING}, BOOL, .op = OP_STRING_CONTAINS},
    {"int2bv", SMTLIB, {INDEX, INT}, BITS_V, .op = OP_INT_TO_BITS},
    {"bv2nat", SMTLIB, {BITS_V}, INT, .op = OP_BITS_TO_INT},
    {"bv2int", SMTLIB, {BITS_V}, INT, .op = OP_BITS_TO_INT},

    // Bit-vectors, which have the same names everywhere.
    {"concat", BOTH, {BITS_U, BITS_V}, BITS_W, .op = OP_CONCAT},
    {"extract", BOTH, {INDEX, INDEX, BITS_U}, BITS_V, .op = OP_EXTRACT},
    {"repeat", BOTH, {INDEX, BITS_U}, BITS_V, .op = OP_REPEAT},
    {"zero_extend", BOTH, {INDEX, BITS_U}, BITS_V, .op = OP_ZERO_EXTEND},
    {"sign_extend", BOTH, {INDEX, BITS_U}, BITS_V, .op = OP_SIGN_EXTEND},
    {"rotate_left", BOTH, {INDEX, BITS_V}, BITS_V, .op = OP_ROTATE_LEFT},
    {"rotate_right", BOTH, {INDEX, BITS_V}, BITS_V, .op = OP_ROTATE_RIGHT},
    {"bvcomp", BOTH, {BITS_V, BITS_V}, BITS_1, .derived = DERIVED_BITS_COMPARE},
    {"bvnot", BOTH, {BITS_V}, BITS_V, .op = OP_BVNOT},
    {"bvneg", BOTH, {BITS_V}, BITS_V, .op = OP_BVNEG},
    {"bvand", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVAND},
    {"bvnand", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVNAND},
    {"bvor", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVOR},
    {"bvnor", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVNOR},
    {"bvxor", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVXOR},
    {"bvxnor", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVXNOR},
    {"bvshl", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVSHL},
    {"bvlshr", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVLSHR},
    {"bvashr", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVASHR},
    {"bvadd", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVADD},
    {"bvsub", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVSUB},
    {"bvmul", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVMUL},
    {"bvudiv", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVUDIV},
    {"bvurem", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVUREM},
    {"bvsdiv", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVSDIV},
    {"bvsrem", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVSREM},
    {"bvsmod", BOTH, {BITS_V, BITS_V}, BITS_V, .op = OP_BVSMOD},
    {"bvult", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVULT},
    {"bvule", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVULE},
    {"bvugt", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVUGT},
    {"bvuge", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVUGE},
    {"bvslt", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVSLT},
    {"bvsle", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVSLE},
    {"bvsgt", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVSGT},
    {"bvsge", BOTH, {BITS_V, BITS_V}, BOOL, .op = OP_BVSGE},
};

uint32_t builtin_count(void) {
  return sizeof builtin_table / sizeof *builtin_table;
}
