/* Prints results as ztest does. -DFAILS fails a test, and -DCUT exits in the middle of one. */
#include <stdio.h>
#include <stdlib.h>

#include "runner.h"

void app_start(void) {
  printf("vbat = 3300 mV\nRunning TESTSUITE maths\nSTART - test_add\n");
  printf(" PASS - test_add in 0.001 seconds\nSTART - test_carry\n");
#if defined(FAILS)
  printf("1 < 2 is false\n FAIL - test_carry in 0.002 seconds\nPROJECT EXECUTION FAILED\n");
  exit(1);
#elif !defined(CUT)
  printf(" SKIP - test_carry in 0.000 seconds\nPROJECT EXECUTION SUCCESSFUL\n");
#endif
  exit(0);
}

void app_tick(uint64_t tick) { (void)tick; }
