#include "util/number.h"

#include "util/strings.h"

#include <stdlib.h>

static const char digits[] = "0123456789";

// The length of the thousands separator at `text`, or 0.
static size_t separator_length(const char *text, char decimal) {
  static const char *const separators[] = {",",           ".", " ", "'", "\xc2\xa0", "\xe2\x80\xaf",
                                           "\xe2\x80\x99"};
  for (size_t i = 0; i < COUNT_OF(separators); i++)
    if (*text != decimal && starts_with(text, separators[i])) return strlen(separators[i]);
  return 0;
}

static bool read_with(const char *text, char decimal, double *value) {
  char plain[64];
  if (strlen(text) >= sizeof plain) return false;
  size_t length = strspn(text, digits);
  memcpy(plain, text, length);
  bool may_group = length >= 1 && length <= 3 && text[0] != '0';
  may_group &= !strpbrk(text, "eE"); // 1.200E+03 has a decimal point
  text += length;
  for (size_t skip; may_group && (skip = separator_length(text, decimal)); text += skip + 3) {
    if (strspn(text + skip, digits) != 3) return false;
    memcpy(plain + length, text + skip, 3);
    length += 3;
  }
  if (*text == decimal) {
    plain[length++] = '.';
    text++;
  }
  if (text[strspn(text, "0123456789eE+-")] || (!length && *text)) return false;
  memcpy(plain + length, text, strlen(text) + 1);
  char *end;
  *value = strtod(plain, &end);
  return end != plain && !*end && isfinite(*value);
}

NumberStatus number_read(const char *text, char mark, double *value) {
  if (mark && read_with(text, mark, value)) return NUMBER_OK;
  double with_point = 0;
  double with_comma = 0;
  bool point = read_with(text, '.', &with_point), comma = read_with(text, ',', &with_comma);
  *value = point ? with_point : with_comma;
  if (point && comma && with_point != with_comma) return NUMBER_AMBIGUOUS;
  return point || comma ? NUMBER_OK : NUMBER_BAD;
}

char number_mark(const char *text) {
  double value;
  if (!strpbrk(text, ".,")) return 0;
  bool point = read_with(text, '.', &value), comma = read_with(text, ',', &value);
  if (point == comma) return 0;
  return point ? '.' : ',';
}

double number_setting(const char *text, double least, double most, bool whole, const char *place) {
  double value = NAN;
  NumberStatus status = number_read(text, strchr(text, ',') ? 0 : '.', &value);
  if (status == NUMBER_AMBIGUOUS)
    fail("%s: '%s' is ambiguous: use a decimal point, and no thousands separator", place, text);
  if (status == NUMBER_BAD || value < least || value > most || (whole && value != floor(value)))
    fail("%s: expected a %snumber from %.10g to %.10g, not '%s'", place, whole ? "whole " : "",
         least, most, text);
  return value;
}

// Printing an integer is several times quicker than printing a double.
static const char *rounded(double value) {
  return fabs(value) < 1e18 ? format("%lld", llround(value)) : format("%.0f", value);
}

const char *show_count(double value) {
  if (isnan(value)) return "-";
  const char *plain = rounded(value);
  size_t length = strlen(plain);
  char *grouped = arena_alloc(pool, length + length / 3 + 1);
  char *end = grouped;
  for (size_t i = 0; i < length; i++) {
    if (i && (length - i) % 3 == 0) *end++ = ',';
    *end++ = plain[i];
  }
  return grouped;
}

const char *show_real(double value) {
  if (isnan(value) || value >= 99.95) return show_count(value);
  return format("%.*f", value >= 9.995 ? 1 : value >= 0.9995 ? 2 : 3, value);
}

const char *store_number(double value) {
  if (isnan(value)) return "";
  return value == floor(value) ? rounded(value) : format("%.6f", value);
}

static int ascending(const void *left, const void *right) {
  double a = *(const double *)left;
  double b = *(const double *)right;
  return (a > b) - (a < b);
}

void numbers_sort(Numbers *numbers) {
  sort(numbers, ascending);
}

double median(Numbers *numbers) {
  if (!numbers->len) return NAN;
  numbers_sort(numbers);
  return (numbers->at[(numbers->len - 1) / 2] + numbers->at[numbers->len / 2]) / 2;
}
