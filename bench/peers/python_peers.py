"""The work of workloads.ts in SciPy and Siconos. The argument names it. The last line printed is JSON."""

import json
import math
import sys
import time

GRAVITY = 9.81
TOLERANCES = {"rtol": 1e-8, "atol": 1e-10}


def scipy_car():
    from scipy.integrate import solve_ivp

    waves = [(0.02 / (k + 1), 2 * math.pi * 0.7 * 1.6**k) for k in range(8)]

    def rates(t, state):
        body, wheel, body_speed, wheel_speed = state.tolist()
        road = sum(height * math.sin(omega * t) for height, omega in waves)
        strut = 2e4 * (wheel - body) + 1500 * (wheel_speed - body_speed)
        return body_speed, wheel_speed, strut / 400, (2e5 * (road - wheel) - strut) / 40

    def work():
        solution = solve_ivp(rates, (0, 60), [0.0] * 4, "DOP853", range(41, 61), **TOLERANCES)
        return solution.y[:2].ravel().tolist()

    return work


def scipy_ball():
    from scipy.integrate import solve_ivp

    stop = 2 * 2000 * math.sqrt(2 / GRAVITY)

    def falling(_, state):
        return state[1], -GRAVITY

    def height(_, state):
        return state[0]

    height.terminal = True
    height.direction = -1

    def work():
        start, state = 0.0, [1.0, 0.0]
        while True:
            flight = solve_ivp(falling, (start, stop), state, events=height, **TOLERANCES)
            if flight.status != 1:
                return flight.y[:, -1].tolist()
            # From exactly zero, the root finder would report the start of the flight as its end.
            start, state = flight.t[-1], [1e-15, -flight.y[1, -1]]

    return work


def siconos_column():
    import numpy
    from siconos import kernel

    def work():
        model = kernel.NonSmoothDynamicalSystem(0, 2)
        balls = [kernel.LagrangianLinearTIDS([0.125 * (k + 1)], [0.0], numpy.eye(1)) for k in range(100)]
        law = kernel.NewtonImpactNSL(0.5)
        for k, ball in enumerate(balls):
            ball.setFExtPtr([-GRAVITY])
            model.insertDynamicalSystem(ball)
            pair = balls[max(0, k - 1) : k + 1]
            gap = kernel.LagrangianLinearTIR(numpy.array([[-1.0, 1.0][-len(pair) :]]), [-0.1])
            model.link(kernel.Interaction(law, gap), *pair)
        steps = kernel.TimeDiscretisation(0, 1e-3)
        kernel.TimeStepping(model, steps, kernel.MoreauJeanOSI(0.5), kernel.LCP()).run()
        return [balls[-1].q()[0]]

    return work


def main(name):
    # Imports are done here, and are not timed.
    work = {each.__name__: each for each in (scipy_car, scipy_ball, siconos_column)}[name]()
    times = []
    while len(times) < 3 and sum(times) < 3000:
        started = time.process_time()
        result = work()
        times.append(1000 * (time.process_time() - started))
    print("\n" + json.dumps({"times": times, "result": result}))


main(sys.argv[1])
