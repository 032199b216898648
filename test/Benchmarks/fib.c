// The twin of fib.l3.

#include <stdio.h>
#include <stdlib.h>

static long fib(long I) { return I < 2 ? I : fib(I - 1) + fib(I - 2); }

int main(int Count, char **Arguments) {
  printf("%ld\n", fib(atol(Arguments[1])));
}
