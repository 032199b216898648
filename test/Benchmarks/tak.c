// The twin of tak.l3.

#include <stdio.h>
#include <stdlib.h>

static long tak(long A, long B, long C) {
  return B < A ? tak(tak(A - 1, B, C), tak(B - 1, C, A), tak(C - 1, A, B)) : C;
}

int main(int Count, char **Arguments) {
  printf("%ld\n",
         tak(atol(Arguments[1]), atol(Arguments[2]), atol(Arguments[3])));
}
