#include "plan/keys.h"

#include "store/row.h"
#include "util/number.h"
#include "util/pattern.h"
#include "util/strings.h"

static bool read_flag(const char *value, const char *place) {
  Flag flag = flag_named(value);
  if (!flag) fail("%s: expected yes or no, not '%s'", place, value);
  return flag == FLAG_YES;
}

bool key_store(const Key *keys, const Setting *setting, void *target) {
  const Key *key = keys;
  while (key->name && !same(key->name, setting->key)) key++;
  if (!key->name) return false;
  void *field = (char *)target + key->offset;
  const char *value = setting_plain(setting);
  const char *place = setting->place;
  if (!*value && key->kind != KEY_COMMAND) fail("%s: the value is missing", place);
  switch (key->kind) {
  case KEY_TEXT: *(const char **)field = value; break;
  case KEY_COMMAND: *(Command *)field = (Command){setting_words(setting), place}; break;
  case KEY_PATTERN:
    *(Pattern **)field = pattern_compile(setting_expression(setting).text, place);
    break;
  case KEY_FLAG: *(bool *)field = read_flag(value, place); break;
  case KEY_REAL:
    *(double *)field = number_setting(value, key->least, key->most, false, place);
    break;
  case KEY_WHOLE:
    *(unsigned *)field = (unsigned)number_setting(value, key->least, key->most, true, place);
    break;
  }
  return true;
}

void key_unknown(const Key *keys, const Setting *setting, const char *others) {
  Words names = {0};
  for (const Key *key = keys; key->name; key++) push(&names, key->name);
  fail("%s: unknown key; this section has %s%s", setting->place, joined(&names, ", "), others);
}
