/* The same kernels in C, as the limit of what a compiler could do: kernels NAME ROUNDS */

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef int64_t cell;

/* Read through this, a size is not known while compiling, so no round can be worked out then. */
static volatile cell zero = 0;

static cell fib(cell n) { return n < 2 ? n : fib(n - 1) + fib(n - 2); }

static cell calls(void) { return fib(27 + zero); }

static cell loops(void) {
    cell sum = zero;
    for (cell j = 0; j < 600; j++) {
        for (cell i = 0; i < 600; i++) {
            sum ^= i * j;
            sum = (sum & 1 ? sum * 3 + 1 : sum >> 1) & 16777215;
        }
    }
    return sum;
}

static cell sieve(void) {
    enum { SIZE = 200000 };
    static char flags[SIZE];
    cell count = zero;
    memset(flags, 1, SIZE);
    for (cell p = 2; p < SIZE; p++) {
        if (flags[p]) {
            count++;
            for (cell i = p * p; i < SIZE; i += p) {
                flags[i] = 0;
            }
        }
    }
    return count;
}

static cell sort(void) {
    enum { SIZE = 1000 };
    static cell data[SIZE];
    cell seed = 1 + zero;
    cell sum = 0;
    for (cell i = 0; i < SIZE; i++) {
        seed = (seed * 75 + 74) & 65535;
        data[i] = seed;
    }
    for (cell i = 1; i < SIZE; i++) {
        cell item = data[i];
        cell at = i;
        for (; at && item < data[at - 1]; at--) {
            data[at] = data[at - 1];
        }
        data[at] = item;
    }
    for (cell i = 0; i < SIZE; i++) {
        sum += data[i] * i;
    }
    return sum;
}

static cell matrix(void) {
    enum { SIZE = 60 };
    static cell a[SIZE][SIZE], b[SIZE][SIZE], c[SIZE][SIZE];
    cell sum = zero;
    for (cell j = 0; j < SIZE; j++) {
        for (cell i = 0; i < SIZE; i++) {
            a[j][i] = j + i + sum;
            b[j][i] = j - i;
        }
    }
    for (cell j = 0; j < SIZE; j++) {
        for (cell i = 0; i < SIZE; i++) {
            cell dot = 0;
            for (cell k = 0; k < SIZE; k++) {
                dot += a[j][k] * b[k][i];
            }
            c[j][i] = dot;
        }
    }
    for (cell i = 0; i < SIZE; i++) {
        sum += c[i][i] * i;
    }
    return sum;
}

static cell floats(void) {
    cell total = zero;
    for (cell j = zero; j < 80; j++) {
        for (cell i = 0; i < 80; i++) {
            double cx = (double)i / 32 - 2, cy = (double)j / 32 - 1.25, x = 0, y = 0;
            for (cell n = 0; n < 100 && x * x + y * y < 4; n++, total++) {
                double next = x * x - y * y + cx;
                y = x * y * 2 + cy;
                x = next;
            }
        }
    }
    return total;
}

int main(int count, char **words) {
    static const struct {
        const char *name;
        cell (*round)(void);
    } kernels[] = {{"calls", calls}, {"loops", loops},   {"sieve", sieve},
                   {"sort", sort},   {"matrix", matrix}, {"floats", floats}};
    for (size_t k = 0; count == 3 && k < sizeof kernels / sizeof *kernels; k++) {
        if (strcmp(words[1], kernels[k].name) == 0) {
            cell result = 0;
            for (long rounds = strtol(words[2], NULL, 10); rounds > 0; rounds--) {
                result = kernels[k].round();
            }
            printf("%lld ", (long long)result);
            return 0;
        }
    }
    return 2;
}
