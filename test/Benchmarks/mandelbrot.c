// The twin of mandelbrot.l3.

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

static const long One = 65536;

static bool stays(long CX, long CY) {
  long X = 0;
  long Y = 0;
  for (int I = 0; I < 250; ++I) {
    if (X * X + Y * Y > 4 * One * One)
      return false;
    long NextX = (X * X - Y * Y) / One + CX;
    Y = 2 * X * Y / One + CY;
    X = NextX;
  }
  return true;
}

int main(int Count, char **Arguments) {
  long N = atol(Arguments[1]);
  long Inside = 0;
  for (long Row = 0; Row < N; ++Row)
    for (long Column = 0; Column < N; ++Column)
      Inside += stays(3 * One * Column / N - 2 * One, 2 * One * Row / N - One);
  printf("%ld\n", Inside);
}
