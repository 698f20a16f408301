/* The Monte Carlo method as a C programmer would write it.
 *   strikes literal|merged LOOP COMPONENTS RATE_PER_HOUR TRIALS
 * LOOP has a line of "hours vulnerability" for each segment. Prints mean, standard error and seconds.
 * `merged` has every algorithmic saving that softsweep has: one stream for all components, no strikes
 * in idle time, thinning by a power of two, a guide table, and no draw for a sure failure. */
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MAX_SEGMENTS = 1 << 16 };

typedef struct { double position, hours, stretch, chance; } Entry;

static Entry entries[MAX_SEGMENTS + 1];
static int guide[4 * MAX_SEGMENTS + 1], count, buckets;
static double loop_hours, exposure;
static uint64_t a = 0x243f6a8885a308d3, b = 0x13198a2e03707344, c = 0xa4093822299f31d0, d = 0x082efa98ec4e6c89;

/* xoshiro256++ */
static inline double uniform(void) {
  uint64_t sum = a + d, bits = (sum << 23 | sum >> 41) + a, shifted = b << 17;
  c ^= a, d ^= b, b ^= c, a ^= d, c ^= shifted, d = d << 45 | d >> 19;
  return (int64_t)(bits >> 11) * 0x1p-53;
}

static void read_loop(FILE *file, int thins) {
  for (double hours, busy; count < MAX_SEGMENTS && fscanf(file, "%lf %lf", &hours, &busy) == 2; loop_hours += hours) {
    if (thins && busy == 0) continue;
    double share = thins ? exp2(ceil(log2(busy))) : 1;
    entries[count++] = (Entry){exposure, loop_hours, 1 / share, busy / share};
    exposure += hours * share;
  }
  for (int at = 0; at < count; at++) entries[at].position /= exposure, entries[at].stretch *= exposure;
  entries[count].position = INFINITY;
  buckets = 4 * count;
  for (int bucket = 0, at = 0; bucket <= buckets; guide[bucket++] = at)
    while (entries[at + 1].position <= (double)bucket / buckets) at++;
}

/* The time of a stream's first unmasked strike. */
static inline double lifetime(double mean_gap_loops) {
  for (double loops = 0, phase = 0;;) {
    phase -= log(1 - uniform()) * mean_gap_loops;
    double passed = floor(phase);
    loops += passed, phase -= passed;
    const Entry *entry = entries + guide[(int)(phase * buckets)];
    while (entry[1].position <= phase) entry++;
    if (entry->chance == 1 || uniform() < entry->chance)
      return loops * loop_hours + entry->hours + (phase - entry->position) * entry->stretch;
  }
}

int main(int argc, char **argv) {
  FILE *file = argc == 6 ? fopen(argv[2], "r") : NULL;
  if (!file) return 2;
  int is_merged = !strcmp(argv[1], "merged");
  double components = atof(argv[3]), trials = atof(argv[5]), sum = 0, squares = 0;
  read_loop(file, is_merged);
  double gap = 1 / (atof(argv[4]) * exposure * (is_merged ? components : 1));
  int streams = is_merged ? 1 : components;
  struct timespec from, to;
  clock_gettime(CLOCK_MONOTONIC, &from);
  for (long trial = 0; trial < trials; trial++) {
    double first = INFINITY;
    for (int stream = 0; stream < streams; stream++) {
      double hours = lifetime(gap);
      if (hours < first) first = hours;
    }
    sum += first, squares += first * first;
  }
  clock_gettime(CLOCK_MONOTONIC, &to);
  printf("%.17g %.17g %g\n", sum / trials, sqrt((squares - sum * sum / trials) / (trials - 1) / trials),
         to.tv_sec - from.tv_sec + 1e-9 * (to.tv_nsec - from.tv_nsec));
}
