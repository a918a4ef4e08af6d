/* Qhull as a contestant, with its default options. src/protocol.rs describes the exchange.
 * With the argument `2d` it hulls x and y alone. */

#include <libqhull_r/qhull_ra.h>
#include <stdint.h>
#include <string.h>
#include <time.h>

static void *read_items(size_t size, size_t count) {
    void *items = malloc(size * count);
    if (!items || fread(items, size, count, stdin) != count) exit(1);
    return items;
}

static size_t read_count(void) {
    uint64_t count;
    if (fread(&count, sizeof count, 1, stdin) != 1) exit(1);
    return count;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int argc, char **argv) {
    int dimension = argc > 1 && !strcmp(argv[1], "2d") ? 2 : 3;
    size_t count = read_count();
    struct { int size; double *points; } *clouds = calloc(count, sizeof *clouds);
    FILE *quiet = fopen("/dev/null", "w");
    if (!clouds || !quiet) return 1;
    for (size_t i = 0; i < count; i++) {
        clouds[i].size = (int)read_count();
        clouds[i].points = read_items(3 * sizeof(double), clouds[i].size);
        for (size_t k = 0; k < (size_t)clouds[i].size * dimension; k++)
            clouds[i].points[k] = clouds[i].points[k / dimension * 3 + k % dimension];
    }
    puts("ready");
    fflush(stdout);

    char request[16], options[] = "qhull";
    while (fgets(request, sizeof request, stdin)) {
        double seconds = 0;
        long vertices = 0;
        for (size_t i = 0; i < count; i++) {
            qhT qh;
            int long_blocks, long_bytes;
            qh_zero(&qh, quiet);
            double start = now();
            int failed = qh_new_qhull(
                &qh, dimension, clouds[i].size, clouds[i].points, False, options, NULL, quiet);
            seconds += now() - start;
            if (!failed) vertices += qh.num_vertices;
            qh_freeqhull(&qh, !qh_ALL);
            qh_memfreeshort(&qh, &long_blocks, &long_bytes);
        }
        printf("%.9f %ld\n", seconds, vertices);
        fflush(stdout);
    }
    return 0;
}
