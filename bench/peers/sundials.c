/* The quarter car of workloads.ts in SUNDIALS 6. The argument names the method. Prints one line of JSON. */
#include <arkode/arkode_erkstep.h>
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunnonlinsol/sunnonlinsol_fixedpoint.h>
#include <time.h>

enum { BODY, WHEEL, BODY_SPEED, WHEEL_SPEED, STATES };
enum { WAVES = 8, FIRST_SECOND = 41, SECONDS = 20, REPEATS = 7 };
static const double RTOL = 1e-8, ATOL = 1e-10;
static double height[WAVES], omega[WAVES], result[2][SECONDS];

static int rates(double t, N_Vector state, N_Vector rate, void *data) {
  const double *y = N_VGetArrayPointer(state);
  double *out = N_VGetArrayPointer(rate);
  double road = 0;
  for (int wave = 0; wave < WAVES; wave++) road += height[wave] * sin(omega[wave] * t);
  const double strut = 2e4 * (y[WHEEL] - y[BODY]) + 1500 * (y[WHEEL_SPEED] - y[BODY_SPEED]);
  out[BODY] = y[BODY_SPEED];
  out[WHEEL] = y[WHEEL_SPEED];
  out[BODY_SPEED] = strut / 400;
  out[WHEEL_SPEED] = (2e5 * (road - y[WHEEL]) - strut) / 40;
  return 0;
}

/* Steps onto each second that is judged, so that the interpolant's error is not held against the method. */
static void follow(void *solver, N_Vector y, int (*stopAt)(void *, double),
                   int (*advance)(void *, double, N_Vector, double *, int), int task) {
  for (int second = 0; second < SECONDS; second++) {
    double reached;
    stopAt(solver, FIRST_SECOND + second);
    if (advance(solver, FIRST_SECOND + second, y, &reached, task) < 0) exit(1);
    for (int part = BODY; part <= WHEEL; part++) result[part][second] = N_VGetArrayPointer(y)[part];
  }
}

static void rungeKutta(int order, N_Vector y, SUNContext context) {
  void *solver = ERKStepCreate(rates, 0, y, context);
  ERKStepSetOrder(solver, order);
  ERKStepSStolerances(solver, RTOL, ATOL);
  ERKStepSetMaxNumSteps(solver, -1);
  follow(solver, y, ERKStepSetStopTime, ERKStepEvolve, ARK_NORMAL);
  ERKStepFree(&solver);
}

static void adams(N_Vector y, SUNContext context) {
  void *solver = CVodeCreate(CV_ADAMS, context);
  SUNNonlinearSolver iteration = SUNNonlinSol_FixedPoint(y, 0, context);
  CVodeInit(solver, rates, 0, y);
  CVodeSetNonlinearSolver(solver, iteration);
  CVodeSStolerances(solver, RTOL, ATOL);
  CVodeSetMaxNumSteps(solver, -1);
  follow(solver, y, CVodeSetStopTime, CVode, CV_NORMAL);
  CVodeFree(&solver);
  SUNNonlinSolFree(iteration);
}

/* sundials adams | sundials ORDER */
int main(int count, char **arguments) {
  if (count != 2) return 2;
  for (int wave = 0; wave < WAVES; wave++) {
    height[wave] = 0.02 / (wave + 1);
    omega[wave] = 2 * M_PI * 0.7 * pow(1.6, wave);
  }
  SUNContext context;
  SUNContext_Create(NULL, &context);
  N_Vector y = N_VNew_Serial(STATES, context);
  printf("{\"times\": [");
  for (int repeat = 0; repeat < REPEATS; repeat++) {
    N_VConst(0, y);
    const clock_t started = clock();
    if (strcmp(arguments[1], "adams") == 0) adams(y, context);
    else rungeKutta(atoi(arguments[1]), y, context);
    printf("%s%g", repeat ? ", " : "", 1e3 * (clock() - started) / CLOCKS_PER_SEC);
  }
  printf("], \"result\": [");
  for (int at = 0; at < 2 * SECONDS; at++) printf("%s%.17g", at ? ", " : "", result[at / SECONDS][at % SECONDS]);
  printf("]}\n");
  return 0;
}
