#include "base/map.h"
#include "base/source.h"
#include "base/symbol.h"
#include "support/test.h"

#include <string.h>

static void fill_tables(void *guard) {
  Arena arena = {.guard = guard};
  Symbols symbols = {.arena = &arena};
  Map map = {0};
  for (uint32_t i = 1; i <= 5000; i++)
    map_put(&arena, &map, symbol_of(&symbols, arena_format(&arena, "name%u", i)), i);
  CU_ASSERT_EQUAL(map_get(&map, symbol_of(&symbols, "name4321")), 4321);
  CU_ASSERT_EQUAL(symbol_find(&symbols, "name0", 5), 0);
  map_clear(&map);
  CU_ASSERT_EQUAL(map_get(&map, symbol_of(&symbols, "name4321")), 0);
  arena_free(&arena);
}

TEST(base, tables_keep_their_entries_as_they_grow) {
  Guard guard = {0};
  CU_ASSERT_EQUAL(guard_run(&guard, fill_tables, &guard), GUARD_OK);
}

static void spin(void *guard) {
  for (;;) guard_check(guard);
}

TEST(base, a_deadline_stops_the_work) {
  Guard guard = {.deadline = seconds_now() + 0.01};
  CU_ASSERT_EQUAL(guard_run(&guard, spin, &guard), GUARD_GAVE_UP);
  CU_ASSERT_STRING_EQUAL(guard.message, "timeout");
}

static void show_place(void *guard) {
  static const char utf16[] = "\xff\xfe"
                              "a\0\r\0\n\0\xe9\0 \0x\0";
  Arena arena = {.guard = guard};
  Source source = {.name = "f"};
  Text text = {.arena = &arena};
  source_copy(&source, guard, utf16, sizeof utf16 - 1);
  source_write_place(&text, &source, 5);
  source_write_excerpt(&text, &source, 5);
  CU_ASSERT_STRING_EQUAL(text_string(&text), "f:2:3  \xc3\xa9 x\n    ^\n");
  source_free(&source);
  arena_free(&arena);
}

TEST(base, columns_count_characters_of_the_decoded_text) {
  Guard guard = {0};
  CU_ASSERT_EQUAL(guard_run(&guard, show_place, &guard), GUARD_OK);
}
