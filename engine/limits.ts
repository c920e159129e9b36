/** Bounds on what a file may ask for. Each lies well above real use; past it the file is refused at once. */
export const LIMITS = {
  diagramBytes: 64 * 2 ** 20,
  blocks: 100_000,
  wires: 400_000,
  subsystemDepth: 32,
  /** Lists and objects inside each other. A subsystem takes two levels. */
  jsonDepth: 128,
  /** Numbers, texts, lists and objects in one diagram. */
  jsonValues: 5_000_000,
  nameLength: 200,
  sourceCharacters: 1_000_000,
  /** In all the distinct equations and expressions of one diagram. */
  parameterCharacters: 16_000_000,
  expressionDepth: 100,
  /** In the equations of all blocks, those of the library included. */
  statements: 2_000_000,
  /** Coordinates, states, discrete values and delays. */
  variables: 500_000,
  /** Expressions and array entries that compiling works through, also where they fold to constants. */
  compileSteps: 50_000_000,
  signals: 3_000_000,
  /** After this many, compiling stops. Each searches all names for the one that was meant. */
  errors: 200,
  graphNodes: 2 ** 23,
  /** Coordinates of one mechanism, whose mass matrix is dense, and contacts that act on one mechanism. */
  coupled: 2000,
  /** Of one fit, whose work grows with their cube. */
  unknowns: 1000,
  portsPerBlock: 1000,
  /** In one sequence that the optimizer is to follow. */
  collisions: 100,
  /** Entries of one vector or matrix. */
  arrayEntries: 1_000_000,
  /** Fixed steps, sample hits or output rows that the settings of one run ask for. */
  scheduledPoints: 1e9,
  /** Samples of a run that is kept in memory, and not streamed to a file. */
  heldSamples: 2 ** 27,
  /** Threads that one job, or one `saltus worker`, may be told to use. */
  workers: 1024,
  sweepPoints: 1_000_000,
  /** Of a sweep with a bifurcation diagram, where each point keeps many values. */
  bifurcationPoints: 20_000,
  /** Varied parameters of a sweep, and its outcomes. */
  sweepColumns: 64,
  sweepOverlays: 8,
  /** The random numbers have a state of 32 bits. */
  seed: 2 ** 32 - 1,
  /** Straights and curves of one course. Every wheel is compared with each of them. */
  roadSegments: 250,
  /** Obstacles, patches and surfaces of one road. */
  roadFeatures: 300,
  /** Heights in one road file: a kilometre of a lane on a grid of 1 cm has 35 million. */
  roadHeights: 2 ** 26,
  /** Of an OpenCRG file, whose lines have 80 bytes, and whose header has a line for each long section. */
  roadLineBytes: 4096,
  roadHeaderBytes: 2 ** 22,
  /** Also of all that a compressed file unpacks to. Its text must fit in one string. */
  dataFileBytes: 500 * 2 ** 20,
  allDataBytes: 2 * 2 ** 30,
  /** A compressed file may unpack to this much, or to `unpackedRatio` times its size if that is more. */
  unpackedBytes: 128 * 2 ** 20,
  unpackedRatio: 100,
  dataRows: 30_000_000,
  dataColumns: 16_384,
  dataLineLength: 2 ** 20,
  /** Cells and structs inside each other in a MAT-file, and all the arrays in it. */
  matDepth: 32,
  matArrays: 1_000_000,
} as const;
