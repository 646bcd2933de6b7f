#include "cli/cli.h"

#include <errno.h>

#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

// Held by whoever prints the answer, so that there is only one. It may be taken twice.
static pthread_mutex_t answering = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

// The problem is not freed, since the process ends anyway.
static FusionProblem *problem;
static Arguments arguments;

static int finish(int status) {
  if (!fflush(stdout) && !ferror(stdout)) return status;
  fprintf(stderr, "fusion: cannot write the output: %s\n", strerror(errno));
  return FUSION_ERROR;
}

static int answer(Report report) {
  pthread_mutex_lock(&answering);
  report.minimizing = arguments.command == COMMAND_MINIMIZE;
  report.suggesting = arguments.suggest;
  bool failed_dump = arguments.command == COMMAND_DUMP;
  if (report.result.verdict == FUSION_ERROR || failed_dump)
    fprintf(stderr, "%s\n%s", report.message, report.excerpt ? report.excerpt : "");
  if (arguments.json)
    print_json(&report);
  else if (!failed_dump)
    print_text(&report);
  return finish((int)report.result.verdict);
}

static int refuse(FusionVerdict verdict, const char *message, const char *excerpt) {
  FusionResult result = {verdict, .mode = fusion_result(problem)->mode};
  return answer((Report){problem, .result = result, .message = message, .excerpt = excerpt});
}

// The counts of the problem may be read while it is being solved, but nothing else of it may.
static int answer_timeout(void) {
  FusionResult result = {FUSION_UNKNOWN, .mode = arguments.liquid ? "L" : "F"};
  return answer((Report){problem, .result = result, .message = "timeout"});
}

// The input is mapped, so a part of it that has gone is a fault in the thread that reads it. That
// thread holds no lock then, and may print.
static void answer_lost_input(int signal_number) {
  (void)signal_number;
  snprintf(arguments.error, sizeof arguments.error,
           "%s: cannot read the file: it was cut short or lost while in use", arguments.file);
  FusionResult result = {FUSION_ERROR, .mode = arguments.liquid ? "L" : "F"};
  _exit(answer((Report){problem, .result = result, .message = arguments.error}));
}

static bool is_input_file(const char *path) {
  struct stat input;
  struct stat output;
  bool is_piped = !strcmp(arguments.file, "-");
  bool has_input = is_piped ? !fstat(STDIN_FILENO, &input) : !stat(arguments.file, &input);
  return has_input && !stat(path, &output) && S_ISREG(input.st_mode) &&
         input.st_dev == output.st_dev && input.st_ino == output.st_ino;
}

// A regular file is replaced only once the new one is whole.
static bool write_file(const char *path, const char *text) {
  struct stat old;
  char *temporary = NULL;
  if ((lstat(path, &old) || S_ISREG(old.st_mode)) &&
      asprintf(&temporary, "%s.%ld.part", path, (long)getpid()) < 0)
    return false;
  FILE *file = fopen(temporary ? temporary : path, "w");
  bool written = file && fputs(text, file) >= 0;
  if (file) written &= !fclose(file);
  written = written && (!temporary || !rename(temporary, path));
  int cause = errno;
  if (temporary && !written) unlink(temporary);
  free(temporary);
  errno = cause;
  return written;
}

static int refuse_model(const char *action) {
  snprintf(arguments.error, sizeof arguments.error, "%s: cannot %s: %s", arguments.model, action,
           strerror(errno));
  return refuse(FUSION_ERROR, arguments.error, NULL);
}

// The model of an earlier run must not be taken for this one's. A link stays, and its file is
// emptied.
static bool remove_old_model(void) {
  struct stat old;
  if (stat(arguments.model, &old) || !S_ISREG(old.st_mode)) return true;
  bool is_link = !lstat(arguments.model, &old) && S_ISLNK(old.st_mode);
  return is_link ? !truncate(arguments.model, 0) : !unlink(arguments.model);
}

static int answer_with_model(Report report) {
  const char *model = fusion_model(problem);
  if (!model) return refuse(FUSION_UNKNOWN, fusion_message(problem), NULL);
  pthread_mutex_lock(&answering); // once the file is there, a timeout must not answer unknown
  return write_file(arguments.model, model) ? answer(report) : refuse_model("write the model");
}

static int dump(void) {
  FusionVerdict why;
  const char *text = fusion_dump(problem, arguments.format, &why);
  if (!text) return refuse(why, fusion_message(problem), fusion_excerpt(problem));
  pthread_mutex_lock(&answering);
  fputs(text, stdout);
  return finish(0);
}

static int solve(void) {
  FusionVerdict verdict =
      arguments.command == COMMAND_MINIMIZE ? fusion_minimize(problem) : fusion_solve(problem);
  Report report = {problem, .result = *fusion_result(problem), .message = fusion_message(problem),
                   .excerpt = fusion_excerpt(problem)};
  if (verdict > FUSION_UNSAFE) return answer(report);
  if (arguments.solution && !(report.solution = fusion_solution(problem)))
    return refuse(FUSION_UNKNOWN, fusion_message(problem), NULL);
  const char *certificate = arguments.certificate ? fusion_certificate(problem) : NULL;
  if (arguments.certificate && !certificate)
    return refuse(FUSION_UNKNOWN, fusion_message(problem), NULL);
  if (arguments.certificate && !write_file(arguments.certificate, certificate)) {
    snprintf(arguments.error, sizeof arguments.error, "%s: cannot write the certificate: %s",
             arguments.certificate, strerror(errno));
    return refuse(FUSION_ERROR, arguments.error, NULL);
  }
  if (arguments.suggest && verdict == FUSION_UNSAFE) report.suggestion = fusion_suggest(problem);
  return arguments.model && verdict == FUSION_SAFE ? answer_with_model(report) : answer(report);
}

int main(int argc, char **argv) {
  prepare_heap();
  if (argc > 0 && !strcmp(basename(argv[0]), "fixpoint")) return fixpoint_main(argc - 1, argv + 1);
  if (argc > 1 && !strcmp(argv[1], "fixpoint")) return fixpoint_main(argc - 2, argv + 2);
  if (!(problem = fusion_new())) {
    fputs("fusion: out of memory\n", stderr);
    return FUSION_UNKNOWN;
  }
  arguments = parse_arguments(argc, argv, problem);
  if (arguments.help) {
    print_help();
    return finish(0);
  }
  if (arguments.version) {
    char z3[32];
    fusion_z3_version(z3, sizeof z3);
    printf("fusion %s (Z3 %s)\n", fusion_version(), z3);
    return finish(0);
  }
  if (!arguments.error[0] && arguments.certificate && is_input_file(arguments.certificate))
    snprintf(arguments.error, sizeof arguments.error, "the certificate would overwrite the input");
  if (!arguments.error[0] && arguments.model && is_input_file(arguments.model))
    snprintf(arguments.error, sizeof arguments.error, "the model would overwrite the input");
  if (arguments.error[0]) {
    char message[sizeof arguments.error + 16];
    snprintf(message, sizeof message, "fusion: %s", arguments.error);
    return refuse(FUSION_ERROR, message, "See `fusion --help`.\n");
  }
  if (arguments.model && !remove_old_model()) return refuse_model("remove the old model");
  start_watchdog(arguments.timeout, answer_timeout);
  sigaction(SIGBUS, &(struct sigaction){.sa_handler = answer_lost_input}, NULL);
  bool is_read = fusion_map_file(problem, arguments.file);
  if (is_read && arguments.model && !fusion_is_smtlib(problem))
    return refuse(FUSION_ERROR, "fusion: --model is only for SMT-LIB Horn clauses",
                  "For other formats, use --certificate or --solution.\n");
  return arguments.command == COMMAND_DUMP ? dump() : solve();
}
