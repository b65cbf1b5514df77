/*
 * The throughput workload as a firmware engineer would write it in C: one pass over each channel of a 1 ms block.
 * It is given the notch's Q30 coefficients, and prints samples a second and a checksum of its sums over one second.
 * The arithmetic is the core's, so the checksums must agree. With -DFLOATS it is single precision instead.
 */
#define _POSIX_C_SOURCE 199309L

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { CHANNELS = 32, BLOCK_FRAMES = 12, BLOCKS = 100, PASSES_A_SECOND = 10, ROUNDS = 5, PASSES_A_ROUND = 5000 };
enum { COEFFICIENTS = 5, COEFFICIENT_BITS = 30, SAMPLE_SCALE = 16, SAMPLE_MAX = (1 << 21) - 1 };

#ifdef FLOATS
typedef float number;
typedef float total;
#else
typedef int64_t number;
/* Unsigned, since the timed rounds run on until the sums wrap. */
typedef uint64_t total;
#endif

struct channel {
    number x1, x2, y1, y2;
#ifndef FLOATS
    number remainder1, remainder2;
#endif
    total line_length, energy, teager;
};

static int32_t counts[BLOCKS][BLOCK_FRAMES][CHANNELS];
static struct channel channels[CHANNELS];
static number b0, b1, b2, a1, a2;

static void process(int block) {
    for (int c = 0; c < CHANNELS; c++) {
        struct channel s = channels[c];
        for (int frame = 0; frame < BLOCK_FRAMES; frame++) {
            number x = (number)(counts[block][frame][c] * SAMPLE_SCALE);
            number sum = b0 * x + b1 * s.x1 + b2 * s.x2 - a2 * s.y2 - a1 * s.y1;
#ifdef FLOATS
            number y = sum;
            s.line_length += fabsf(y - s.y1);
#else
            sum -= (a1 * s.remainder1 + a2 * s.remainder2) >> COEFFICIENT_BITS;
            number rounded = (sum + (1 << (COEFFICIENT_BITS - 1))) >> COEFFICIENT_BITS;
            number y = rounded > SAMPLE_MAX ? SAMPLE_MAX : rounded < -SAMPLE_MAX ? -SAMPLE_MAX : rounded;
            s.remainder2 = s.remainder1;
            s.remainder1 = y == rounded ? sum - rounded * (1 << COEFFICIENT_BITS) : 0;
            s.line_length += (total)llabs(y - s.y1);
#endif
            s.energy += (total)(y * y);
            s.teager += (total)(s.y1 * s.y1 - y * s.y2);
            s.x2 = s.x1;
            s.x1 = x;
            s.y2 = s.y1;
            s.y1 = y;
        }
        channels[c] = s;
    }
}

static void run(int passes) {
    for (int pass = 0; pass < passes; pass++) {
        for (int block = 0; block < BLOCKS; block++) {
            process(block);
        }
    }
}

/* As Workload.java. The first frame is zeros, so that a filter at rest equals one primed by it. */
static void make_noise(void) {
    uint32_t state = 1;
    for (int frame = 1; frame < BLOCKS * BLOCK_FRAMES; frame++) {
        for (int c = 0; c < CHANNELS; c++) {
            state = state * 1664525U + 1013904223U;
            counts[frame / BLOCK_FRAMES][frame % BLOCK_FRAMES][c] = (int32_t)(state >> 20) - 2048;
        }
    }
}

static double now_seconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / 1e9;
}

int main(int argc, char *const argv[]) {
    if (argc != 1 + COEFFICIENTS) {
        fputs("usage: workload B0 B1 B2 A1 A2\n", stderr);
        return 2;
    }
    number *const coefficients[COEFFICIENTS] = {&b0, &b1, &b2, &a1, &a2};
    for (int i = 0; i < COEFFICIENTS; i++) {
        *coefficients[i] = (number)strtol(argv[1 + i], NULL, 10);
#ifdef FLOATS
        *coefficients[i] /= (number)(1 << COEFFICIENT_BITS);
#endif
    }
    make_noise();
    run(PASSES_A_SECOND);
    int64_t checksum = 0;
    for (int c = 0; c < CHANNELS; c++) {
        checksum += (int64_t)channels[c].line_length + (int64_t)channels[c].energy + (int64_t)channels[c].teager;
    }
    double start = now_seconds();
    run(ROUNDS * PASSES_A_ROUND);
    double samples = (double)ROUNDS * PASSES_A_ROUND * BLOCKS * BLOCK_FRAMES * CHANNELS;
    printf("%.0f %lld\n", samples / (now_seconds() - start), (long long)checksum);
    /* Using the last sums keeps the compiler from dropping the timed work. */
    return channels[0].energy == 0;
}
