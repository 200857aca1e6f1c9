/* Orders and factorises a matrix with CHOLMOD's default settings, and prints the cost as JSON.
 * The file, written by cholesky.ts, holds the upper triangle by columns: the number of columns and of
 * entries, the column starts and the rows, all as 32-bit integers, and then the values as doubles. */
#include <stdio.h>
#include <suitesparse/cholmod.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

static cholmod_sparse *read_matrix(const char *path, cholmod_common *common) {
  FILE *file = fopen(path, "rb");
  int sizes[2];
  if (!file || fread(sizes, sizeof(int), 2, file) != 2) return NULL;
  size_t columns = sizes[0], entries = sizes[1];
  cholmod_sparse *matrix = cholmod_allocate_sparse(columns, columns, entries, 1, 1, 1, CHOLMOD_REAL, common);
  int whole = matrix && fread(matrix->p, sizeof(int), columns + 1, file) == columns + 1 &&
              fread(matrix->i, sizeof(int), entries, file) == entries &&
              fread(matrix->x, sizeof(double), entries, file) == entries;
  fclose(file);
  return whole ? matrix : NULL;
}

int main(int count, char **arguments) {
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = count == 2 ? read_matrix(arguments[1], &common) : NULL;
  if (!matrix) return fprintf(stderr, "Cannot read the matrix.\n"), 2;
  double start = now();
  cholmod_factor *factor = cholmod_analyze(matrix, &common);
  double ordered = now();
  if (!factor || !cholmod_factorize(matrix, factor, &common) || common.status != CHOLMOD_OK)
    return fprintf(stderr, "CHOLMOD failed with status %d.\n", common.status), 1;
  printf("{\"ordering\": %g, \"factorising\": %g, \"entries\": %.0f, \"stored\": %.0f, \"flops\": %.0f}\n",
         ordered - start, now() - ordered, common.lnz, factor->is_super ? (double)factor->xsize : common.lnz,
         common.fl);
  return 0;
}
