// The prelude is a program, read before the user's. Only what a file mentions reaches the logic,
// and nothing here gives a qualifier.
#include "lang/prelude.h"

#include <string.h>

const char *prelude_text(void) {
  return "data Int\n"
         "data Bool\n"
         "data String\n"
         "data Set a\n"
         "data List a = [] | a : List a\n"
         "data () = ()\n"
         "data (,) a b = (,) {fst :: a, snd :: b}\n"
         "data (,,) a b c = (,,) a b c\n"
         "data (,,,) a b c d = (,,,) a b c d\n"
         "data (,,,,) a b c d e = (,,,,) a b c d e\n"
         "data (,,,,,) a b c d e f = (,,,,,) a b c d e f\n"
         "data (,,,,,,) a b c d e f g = (,,,,,,) a b c d e f g\n"
         "data Maybe a = Nothing | Just a\n"
         "data QED = QED\n"
         "type Integer = Int\n"
         "type Unit = ()\n"
         "type Proof = ()\n"

         "assume True, False, true, false, otherwise :: Bool\n"
         "assume not :: Bool -> Bool\n"
         "assume (&&), (||), (=>), (==>), (<=>) :: Bool -> Bool -> Bool\n"
         "assume negate :: Int -> Int\n"
         "assume (+), (-), (*) :: Int -> Int -> Int\n"
         "assume (/), div, mod :: Int -> {v:Int | v /= 0} -> Int\n"
         "assume (==), (/=), (!=), (<), (<=), (>), (>=) :: a -> a -> Bool\n"

         "assume empty :: Set a\n"
         "assume Set_empty :: Int -> Set a\n"
         "assume Set_emp :: Set a -> Bool\n"
         "assume singleton, Set_sng :: a -> Set a\n"
         "assume member, Set_mem :: a -> Set a -> Bool\n"
         "assume isSubsetOf, Set_sub :: Set a -> Set a -> Bool\n"
         "assume union, intersection, difference :: Set a -> Set a -> Set a\n"
         "assume Set_cup, Set_cap, Set_dif :: Set a -> Set a -> Set a\n"

         "assume assert :: {v:Bool | v} -> ()\n"
         "assume unreachable :: {v:b | false} -> a\n"
         "assume error :: {v:String | false} -> a\n"
         "assume trivial :: ()\n"
         "assume (===) :: x:a -> y:{v:a | x = v} -> {v:a | v = y && x = v}\n"
         "assume (=<=) :: x:a -> y:{v:a | x <= v} -> {v:a | v = y && x <= v}\n"
         "assume (=>=) :: x:a -> y:{v:a | x >= v} -> {v:a | v = y && x >= v}\n"
         "assume (?) :: a -> b -> a\n"
         "assume (***) :: a -> QED -> ()\n"

         "measure len :: List a -> {v:Int | 0 <= v}\n"
         "len [] = 0\n"
         "len (x : xs) = 1 + len xs\n"

         "inline id, const, flip, (.), ($), min, max, abs, even, odd\n"
         "id x = x\n"
         "const x y = x\n"
         "flip f x y = f y x\n"
         "(f . g) x = f (g x)\n"
         "f $ x = f x\n"
         "min x y = if x <= y then x else y\n"
         "max x y = if x <= y then y else x\n"
         "abs x = if x < 0 then negate x else x\n"
         "even x = mod x 2 == 0\n"
         "odd x = mod x 2 /= 0\n"
         "id :: a -> a\n"
         "const :: a -> b -> a\n"
         "flip :: (a -> b -> c) -> b -> a -> c\n"
         "(.) :: (b -> c) -> (a -> b) -> a -> c\n"
         "($) :: (a -> b) -> a -> b\n"
         "min, max :: a -> a -> a\n"
         "abs :: Int -> Int\n"
         "even, odd :: Int -> Bool\n";
}

#define OPERATOR(name, arity, kind)                                                                \
  { name, PRIMITIVE_OPERATOR, arity, kind, NULL, NULL }
#define DIVISION(name, kind)                                                                       \
  { name, PRIMITIVE_OPERATOR, 2, kind, NULL, "the divisor is not zero" }
#define THEORY(name, arity, function)                                                              \
  { name, PRIMITIVE_OPERATOR, arity, EXPR_APPLY, function, NULL }
#define SET(name, arity, function) THEORY(name, arity, function), THEORY(function, arity, function)
#define SPECIAL(name, form, arity, requirement)                                                    \
  { name, form, arity, EXPR_TRUE, NULL, requirement }

static const Primitive PRIMITIVES[] = {
    OPERATOR("True", 0, EXPR_TRUE),
    OPERATOR("true", 0, EXPR_TRUE),
    OPERATOR("otherwise", 0, EXPR_TRUE),
    OPERATOR("False", 0, EXPR_FALSE),
    OPERATOR("false", 0, EXPR_FALSE),
    OPERATOR("not", 1, EXPR_NOT),
    OPERATOR("&&", 2, EXPR_AND),
    OPERATOR("||", 2, EXPR_OR),
    OPERATOR("=>", 2, EXPR_IMPLIES),
    OPERATOR("==>", 2, EXPR_IMPLIES),
    OPERATOR("<=>", 2, EXPR_IFF),
    OPERATOR("negate", 1, EXPR_NEGATE),
    OPERATOR("+", 2, EXPR_ADD),
    OPERATOR("-", 2, EXPR_SUB),
    OPERATOR("*", 2, EXPR_MUL),
    DIVISION("/", EXPR_DIV),
    DIVISION("div", EXPR_DIV),
    DIVISION("mod", EXPR_MOD),
    OPERATOR("==", 2, EXPR_EQ),
    OPERATOR("/=", 2, EXPR_NE),
    OPERATOR("!=", 2, EXPR_NE),
    OPERATOR("<", 2, EXPR_LT),
    OPERATOR("<=", 2, EXPR_LE),
    OPERATOR(">", 2, EXPR_GT),
    OPERATOR(">=", 2, EXPR_GE),
    THEORY("empty", 0, "Set_empty"),
    THEORY("Set_empty", 1, "Set_empty"),
    THEORY("Set_emp", 1, "Set_emp"),
    SET("singleton", 1, "Set_sng"),
    SET("member", 2, "Set_mem"),
    SET("isSubsetOf", 2, "Set_sub"),
    SET("union", 2, "Set_cup"),
    SET("intersection", 2, "Set_cap"),
    SET("difference", 2, "Set_dif"),
    SPECIAL("unreachable", PRIMITIVE_ABSURD, 1, "this is never reached"),
    SPECIAL("error", PRIMITIVE_ABSURD, 1, "this error never happens"),
    SPECIAL("?", PRIMITIVE_FIRST, 2, NULL),
    SPECIAL("assert", PRIMITIVE_CHECK, 1, "the assertion holds"),
    SPECIAL("===", PRIMITIVE_CHECK, 2, "this step equals the one before"),
    SPECIAL("=<=", PRIMITIVE_CHECK, 2, "this step is at least the one before"),
    SPECIAL("=>=", PRIMITIVE_CHECK, 2, "this step is at most the one before"),
};

const Primitive *prelude_primitive(const char *name) {
  for (size_t i = 0; i < sizeof PRIMITIVES / sizeof *PRIMITIVES; i++)
    if (!strcmp(name, PRIMITIVES[i].name)) return &PRIMITIVES[i];
  return NULL;
}
