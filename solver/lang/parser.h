// The parser: recursive descent, with layout decided as it goes (see parse_layout.c).
#pragma once

#include "lang/lexer.h"

Module parse_module(Program *program, const char *text, bool is_prelude);

// The rest is shared by the parse_*.c files.

// A local binder, whose fixity holds of the tokens from `start` up to, but not including, `end`.
typedef struct {
  Symbol name;
  uint32_t start, end;
  Fixity fixity;
} LocalFixity;

// Haskell's level n is n * FIXITY_SCALE, which leaves room for the operators of proofs.
enum { FIXITY_SCALE = 4 };

// Where the parser stands.
typedef struct {
  uint32_t next;      // the index of the next token
  uint32_t item;      // and of the first token of the innermost item of a block
  uint32_t indent;    // the column of that block
  bool in_predicate;  // `=` and `mod` are operators
  TypeName *declared; // the alias or datatype whose declaration is being read
} Cursor;

// A type that the file declares, found before parsing starts.
typedef struct {
  uint32_t token, end;
  TypeName *type; // of an alias, once it is being parsed
} TypeSite;

typedef struct {
  Program *program;
  Tokens tokens;
  Cursor cursor;
  bool is_prelude;
  Map fixities;                    // of the names at the top level
  VEC(LocalFixity) local_fixities; // an inner scope comes before those around it
  bool fixities_settled;           // this is the second reading
  bool guess_may_be_wrong;         // so there must be a second reading
  Map site_of_name;                // index + 1
  VEC(TypeSite) sites;
  Module module;
} Parser;

// parse_layout.c. Past the end of the current item, every token reads as TOKEN_END.
Token parser_peek_at(const Parser *p, uint32_t ahead);
Token parser_peek(const Parser *p);
Token parser_take(Parser *p);
bool parser_sees_at(const Parser *p, uint32_t ahead, const char *text);
bool parser_sees(const Parser *p, const char *text);
bool parser_accept(Parser *p, const char *text);
void parser_expect(Parser *p, const char *text);
Token parser_name(Parser *p, const char *what);
_Noreturn void parser_expected(const Parser *p, const char *what);
void parser_allow_outdent(Parser *p);
void parse_block(Parser *p, void (*item)(Parser *, void *), void *data);

// parse_fixity.c
void fixities_guess(Parser *p);
void fixities_settle(Parser *p, const Parser *first);
bool parser_sees_fixity(const Parser *p);
void parse_fixity(Parser *p, FixityDeclarations *declarations);

// The fixity of the operator that is the next token.
Fixity parser_fixity(const Parser *p);

// Note that these binders are in scope from the token `start` to where the parser stands.
void fixities_of_pattern(Parser *p, const Node *pattern, uint32_t start);
void fixities_of_bindings(Parser *p, const Bindings *bindings, uint32_t start);
void fixities_of_name(Parser *p, Symbol name, uint32_t start);

// parse_header.c
void parse_header(Parser *p);
void parse_import(Parser *p);
void parse_deriving(Parser *p);
void parse_context(Parser *p);

// parse_expression.c
Node *parse_expression(Parser *p);
Node *parse_pattern(Parser *p);
Node *parse_atom(Parser *p);
Node *parse_predicate(Parser *p, Node *(*rule)(Parser *));
Equation *parse_right_side(Parser *p, Place place, Nodes patterns, const char *separator);
Symbol parser_tuple_name(Parser *p, uint32_t count, Place place);

// The number of tokens in a name such as `f`, `(+)`, `(,)` or `[]`, or 0 if none is ahead.
uint32_t parser_name_length(const Parser *p, uint32_t ahead);
Token parse_any_name(Parser *p, const char *what);

// parse_type.c
Annotation *annotation_new(Parser *p, AnnotationKind kind, Place place, Symbol name,
                           Annotation *const *args, uint32_t count);
Annotation *annotation_proof(Parser *p, Place place, Node *predicate);
Annotation *parse_type(Parser *p);
Annotation *parse_type_application(Parser *p);
Annotation *parse_type_atom(Parser *p);
Annotation *parse_signature(Parser *p);
bool parser_sees_type(const Parser *p);

// parse_data.c
void parser_find_types(Parser *p);
TypeName *parser_alias(Parser *p, Token name);
void parse_alias(Parser *p);
void parse_data(Parser *p);

// parse_declaration.c
Bindings *parse_bindings(Parser *p);
