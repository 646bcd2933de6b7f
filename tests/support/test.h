// TEST(suite, name) { ... } defines a CUnit test and registers it. A test program runs from the
// top of the tree, and takes the names of suites or of tests to run only those.
#pragma once

#include <CUnit/CUnit.h>

void test_register(const char *suite, const char *name, void (*body)(void));

#define TEST(suite, name)                                                                          \
  static void suite##_##name(void);                                                                \
  __attribute__((constructor)) static void register_##suite##_##name(void) {                       \
    test_register(#suite, #name, suite##_##name);                                                  \
  }                                                                                                \
  static void suite##_##name(void)
