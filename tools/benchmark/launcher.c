// launcher FILE COMMAND...: runs COMMAND with the largest stack allowed, and
// writes its elapsed seconds, processor seconds and peak KiB to FILE.
//
// Linux counts a parent's memory at the fork towards the child's peak, so the
// parent has to be far smaller than Python is.

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

static double now(void) {
  struct timespec Time;
  clock_gettime(CLOCK_MONOTONIC, &Time);
  return Time.tv_sec + Time.tv_nsec / 1e9;
}

static double seconds(struct timeval Time) {
  return Time.tv_sec + Time.tv_usec / 1e6;
}

static void become(char **Command) {
  struct rlimit Stack;
  getrlimit(RLIMIT_STACK, &Stack);
  Stack.rlim_cur = Stack.rlim_max;
  setrlimit(RLIMIT_STACK, &Stack);
  execvp(Command[0], Command);
  perror(Command[0]);
  _exit(127);
}

int main(int Count, char **Arguments) {
  if (Count < 3)
    return 2;
  double Start = now();
  pid_t Child = fork();
  if (Child == 0)
    become(Arguments + 2);
  int Status;
  struct rusage Usage;
  if (Child < 0 || wait4(Child, &Status, 0, &Usage) < 0) {
    perror(Arguments[2]);
    return 2;
  }
  double Elapsed = now() - Start;
  FILE *Figures = fopen(Arguments[1], "w");
  if (!Figures) {
    perror(Arguments[1]);
    return 2;
  }
  fprintf(Figures, "%f %f %ld\n", Elapsed,
          seconds(Usage.ru_utime) + seconds(Usage.ru_stime), Usage.ru_maxrss);
  return WIFEXITED(Status) ? WEXITSTATUS(Status) : 128 + WTERMSIG(Status);
}
