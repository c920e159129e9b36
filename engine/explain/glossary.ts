/** The words of the equation language: how each is written, and what it does. */
export type Gloss = readonly [form: string, meaning: string];

function byFirstWord(glosses: Gloss[]): ReadonlyMap<string, Gloss> {
  return new Map(glosses.map((gloss) => [gloss[0].split(/\W/)[0], gloss]));
}

export const STATEMENT_GLOSSES = byFirstWord([
  ["input u", "An input port. With a value, as in input c = 0, it may stay unwired."],
  ["output y = x", "An output port."],
  ["parameter k = 2", "A constant. The block's field of that name overrides it."],
  ["let a = k * x", "A named value."],
  ["state x = 0", "A continuous state and its initial value. It needs der(x) = …"],
  ["der(x) = -x", "The rate of a state."],
  ["discrete w = 0", "A value that is constant between events."],
  ["port a: translation", "A mechanical port: translation, rotation, planar or spatial."],
  ["contact c: gap = q, e = 0.5", "Keeps gap ≥ 0, with restitution e. For friction add mu and slip."],
  ["friction f: slip = der(q), limit = 1", "Coulomb friction of a given size, with true sticking."],
  ["ratchet r: rate = der(q)", "Keeps rate ≥ 0, for as long as an optional while = … holds."],
  ["when x > 1: w = 1", "Assigns as the condition turns true, but not at the start."],
  ["whenever x > 1: w = 1", "Assigns as the condition turns true, and at the start if it holds then."],
  ["every 0.1: w = w + 1", "Assigns at t = 0 and after each period."],
  ["sample 0.1: y = pre(y) + u", "Assigns at t = 0 and after each period, in the order of the signal flow."],
  ["quietly when x > 1: x = 0", "Keeps a reset out of the run's events."],
  ["coordinate q = 0, 0", "A generalized coordinate, with its initial position and velocity."],
  ["locate u = guess: residual", "An unknown that places a contact point, by making the residual zero."],
  ["kinetic = m * der(q)^2 / 2", "The kinetic energy, in J. Lagrange's equations follow from it."],
  ["potential = m * g * q", "The potential energy, in J."],
  ["force(q) = F", "A force along an expression of positions."],
  ["damping(q) = -c * der(q)", "A force whose work counts as dissipated energy."],
  ["torque(frame) = T", "A torque on a planar frame, or a vector in world axes on a spatial one."],
  ["position(p) = x", "Prescribes a port's position. A frame takes its origin, then its orientation."],
  ["initial(p) = x0, v0", "The start of a position or an angle that nothing prescribes."],
  ['require k > 0 "message"', "Stops with that message as soon as the condition is false."],
]);

export const FUNCTION_GLOSSES = byFirstWord([
  ["sin(x)", "The sine of an angle in rad."],
  ["cos(x)", "The cosine of an angle in rad."],
  ["tan(x)", "The tangent of an angle in rad."],
  ["asin(x)", "The angle with that sine, from −π/2 to π/2."],
  ["acos(x)", "The angle with that cosine, from 0 to π."],
  ["atan(x)", "The angle with that tangent, from −π/2 to π/2."],
  ["atan2(y, x)", "The angle of the point (x, y), from −π to π."],
  ["sinh(x)", "The hyperbolic sine."],
  ["cosh(x)", "The hyperbolic cosine."],
  ["tanh(x)", "The hyperbolic tangent."],
  ["exp(x)", "e to the power x."],
  ["log(x)", "The natural logarithm."],
  ["sqrt(x)", "The square root."],
  ["abs(x)", "The size of x. The solver locates the kink."],
  ["sign(x)", "−1, 0 or 1. The solver locates the jump, and can slide along it."],
  ["min(a, b, …)", "The least argument, or the least entry of one vector."],
  ["max(a, b, …)", "The greatest argument, or the greatest entry of one vector."],
  ["floor(x)", "The greatest whole number that is not above x."],
  ["mod(a, b)", "The remainder, with the sign of b."],
  ["der(x)", "The time derivative of an expression."],
  ["partial(f, u)", "The derivative by a locate unknown, a coordinate or a state."],
  ["pre(y)", "A discrete value as it was before the samples of this instant."],
  ["delay(u, T, before)", "u as it was T seconds ago, and before until t = T."],
  ["noise(seed, k)", "The k-th number of a repeatable standard normal sequence."],
  ["lookup(u, xs, ys)", "Linear interpolation that holds the end values."],
  ["lookup2(u, v, xs, ys, table)", "Bilinear interpolation. The table has a row for each of xs."],
  ["dot(a, b)", "The scalar product."],
  ["cross(a, b)", "The vector product. Of two plane vectors it is a number."],
  ["norm(v)", "The Euclidean length."],
  ["sum(v)", "The sum of the entries."],
  ["length(v)", "The number of entries, or of a matrix's rows."],
  ["concat(a, b, …)", "Joins numbers and vectors into one vector."],
  ["slice(v, first, last)", "Those entries of a vector, counted from 1."],
  ["zeros(n)", "A vector of n zeros."],
  ["identity(n)", "The n × n unit matrix."],
  ["diag(v)", "The matrix with that diagonal."],
  ["transpose(A)", "Rows become columns."],
  ["skew(a)", "The matrix for which skew(a) * b is cross(a, b)."],
  ["solve(A, b)", "A⁻¹ b, for a symmetric positive definite A."],
  ["rotation(axis, angle)", "The rotation matrix about a unit axis, or with the angle alone in the plane."],
  ["lqr(A, B, Q, R)", "The gain matrix of the continuous linear-quadratic regulator."],
  ["surface(road, x, y, radius)", "Height, unit normal and friction factor of the road there. The radius is optional."],
  ["station(road, x, y)", "The distance along the road's centre line, and the offset to its left."],
  ["centreline(road, s)", "x, y, z, heading, curvature and offset of the driving line at the distance s."],
  ["elevation(road, s, n, radius)", "The road's height at the distance s and the offset n. The radius is optional."],
  ["iri(road, start, length, n, count)", "The International Roughness Index of equal sections of a road, in m/km."],
  ["wired(u)", "1 if the optional input u has a wire, else 0."],
  ["withCourse(road, segments, transition, width, lanes)", "The road, laid along straights and curves."],
  ["withWave(road, starts, length, side, wavelength, amplitude, phase)", "The road, with stretches of a sine added."],
  ["withLedge(road, starts, length, side, height)", "The road, with stretches raised between upright edges."],
  ["withPatch(road, starts, length, side, grip)", "The road, with stretches of another friction factor."],
  ["withRoughness(road, density, seed, start, period)", "The road, with random roughness after ISO 8608 added."],
]);

export const CONSTANT_GLOSSES = byFirstWord([
  ["t", "Time, in s."],
  ["pi", "3.14159…"],
]);

const FORCE: Gloss = ["force", "The force that it exerts, in N."];
const CLOSED: Gloss = ["closed", "1 while it is closed, else 0."];
const STUCK: Gloss = ["stuck", "1 while it sticks, else 0."];
const FRAME: Gloss[] = [
  ["r", "The frame's origin, in m."],
  ["R", "The frame's rotation matrix."],
  ["omega", "The frame's angular velocity, in rad/s."],
];

/** By the kind of constraint or of port, what may follow its name and a dot. */
export const MEMBER_GLOSSES: Readonly<Record<string, Gloss[]>> = {
  contact: [
    ["gap", "The distance to touching, in m."],
    FORCE,
    CLOSED,
    ["friction", "The friction force, in N."],
    STUCK,
  ],
  friction: [FORCE, STUCK],
  ratchet: [FORCE, CLOSED],
  planar: [...FRAME, ["angle", "The frame's angle, in rad."]],
  spatial: FRAME,
  model: [
    ["kinetic", "The kinetic energy of the whole diagram, in J."],
    ["potential", "The potential energy of the whole diagram, in J."],
    ["dissipated", "The energy that the whole diagram has lost so far, in J."],
  ],
};
