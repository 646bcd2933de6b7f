#include "report/template.h"

#include "util/strings.h"

// mk/harness.mk lists these files too, so that a change to one rebuilds this.
#define EMBED(name, path)                                                                          \
  __asm__(".pushsection .rodata\n.global " #name "\n.hidden " #name "\n" #name ":\n"               \
          ".incbin \"" path "\"\n.byte 0\n.popsection")

EMBED(page_template, "reports/templates/report.html");
EMBED(list_template, "reports/templates/list.html");
EMBED(page_style, "reports/templates/page.css");
EMBED(list_script, "reports/templates/list.js");
EMBED(files_script, "reports/templates/files.js");
EMBED(run_script, "reports/templates/run.js");
EMBED(command_script, "reports/templates/command.js");
EMBED(trend_script, "reports/templates/trend.js");
EMBED(latex_template, "reports/templates/table.tex");
EMBED(chart_template, "reports/templates/chart.gp");
EMBED(published_figures, "configs/published.csv");
EMBED(published_claims, "configs/claims.csv");

void template_fill(Text *out, const char *template, const Slot *slots) {
  for (const char *at; (at = strchr(template, '@'));) {
    text_write(out, template, (size_t)(at - template));
    const Slot *slot = slots;
    while (slot->name && !starts_with(at, format("@%s@", slot->name))) slot++;
    text_add(out, slot->name ? slot->text : "@");
    template = at + (slot->name ? strlen(slot->name) + 2 : 1);
  }
  text_add(out, template);
}
