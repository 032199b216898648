// The twin of collatz.l3.

#include <stdio.h>
#include <stdlib.h>

int main(int Count, char **Arguments) {
  long N = atol(Arguments[1]);
  long Best = 1;
  long Longest = 0;
  for (long Start = 1; Start < N; ++Start) {
    long Steps = 0;
    for (long X = Start; X != 1; X = X % 2 == 0 ? X / 2 : 3 * X + 1)
      ++Steps;
    if (Steps > Longest) {
      Longest = Steps;
      Best = Start;
    }
  }
  printf("(%ld, %ld)\n", Best, Longest);
}
