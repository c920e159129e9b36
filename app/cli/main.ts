/** The command line. Each command's code is loaded only when it is used. */
import { Command, CommanderError, Option } from "commander";
import manifest from "../../package.json" with { type: "json" };
import { diagnosticsOf } from "../service/failure.ts";
import { parseAssignment, parseNames, parseTimes, parseWorkers } from "./arguments.ts";
import { conclude } from "./output.ts";
import { withSweepOptions } from "./sweep-options.ts";
import type { WorkerFlags } from "./worker.ts";

const WRONG_USAGE = 2;
const FILE = "a project (NAME.saltus) or a text diagram (NAME.saltus.json)";

const program = new Command("saltus")
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add "--help" to see how it is used.')
  // A complaint about an argument repeats it, and it may be a URL with a password.
  .configureOutput({ outputError: (text, write) => write(text.replace(/(rediss?:\/*).*@/gi, "$1…@")) })
  .addHelpText(
    "after",
    `
To begin:
  saltus open                                      the app, with its examples
  saltus run projects/bouncing-ball.saltus.json    one of them, from a checkout
  saltus help run                                  a command's options`,
  )
  .exitOverride();

/** A command that throws ends like one that reports its diagnostics itself. */
function command<Options extends { json?: boolean }>(
  name: string,
  description: string,
  action: (file: string, options: Options) => Promise<void>,
): Command {
  return program
    .command(name)
    .description(description)
    .action((file: string, options: Options) =>
      action(file, options).catch((thrown) => conclude({ diagnostics: diagnosticsOf(thrown) }, { ...options, file })),
    );
}

function refuseSharedOutput(chosen: Command): void {
  if (chosen.opts().json && chosen.opts().csv === true)
    chosen.error("error: --json takes standard output, so give --csv a path");
}

const json = () => new Option("--json", "print one JSON object on standard output");
const set = () =>
  new Option(
    "--set <name=value>",
    "change a diagram parameter, block.parameter or simulation.setting; may be repeated",
  ).argParser(parseAssignment);
const workers = () =>
  new Option("--workers <count>", "use this many threads (default: one for each core)").argParser(parseWorkers);
const redis = () =>
  new Option("--redis <url>", "hand the work to the workers of this Redis server").conflicts("workers");

command("run", "simulate a diagram", async (file, options) => (await import("./run.ts")).run(file, options))
  .argument("<file>", FILE)
  .option("--at <times>", "record only at these times in seconds, such as 0.5,1,2", parseTimes)
  .option("--signals <names>", "record these signals, such as ball.x,ball.v", parseNames)
  .option("--sensitivity <names>", "also give the signals' derivatives by these, such as h,ball.m", parseNames)
  .addOption(set())
  .option("--csv [path]", "write the rows as CSV to a file, or else to standard output")
  .option("--save <project>", "add the run to a project, which is created if need be")
  .addOption(json())
  .hook("preAction", refuseSharedOutput)
  .addHelpText(
    "after",
    `
Examples:
  saltus run ball.saltus.json --at 0.5,1 --signals ball.x
  saltus run ball.saltus.json --set ball.m=3 --set simulation.stop=2 --csv ball.csv`,
  );

command("optimize", "find the controls and design parameters of least cost", async (file, options) =>
  (await import("./optimize.ts")).optimize(file, options),
)
  .argument("<file>", FILE)
  .addOption(set())
  .option("--save <project>", "add the optimization to a project, which is created if need be")
  .addOption(workers())
  .addOption(redis())
  .addOption(json())
  .addHelpText(
    "after",
    `
The diagram states the problem, in its control, cost and constraint blocks.
Its optimizer block chooses the method.

Examples:
  saltus optimize projects/juggler.saltus.json --save juggler.saltus
  saltus open juggler.saltus`,
  );

command("estimate", "fit parameters to measurements", async (file, options) =>
  (await import("./estimate.ts")).estimate(file, options),
)
  .argument("<file>", FILE)
  .addOption(set())
  .option("--save <project>", "add the fit to a project, which is created if need be")
  .addOption(workers())
  .addOption(redis())
  .addOption(json())
  .addHelpText(
    "after",
    `
The diagram's measurement blocks hold the data, and its estimator block names
the parameters to fit.

Examples:
  saltus estimate projects/drop-test.saltus.json --save drop.saltus
  saltus open drop.saltus`,
  );

withSweepOptions(
  command("sweep", "run a diagram over a grid or random draws of its parameters", async (file, options) =>
    (await import("./sweep.ts")).sweep(file, options),
  ),
)
  .argument("<file>", FILE)
  .addOption(set())
  .option("--csv [path]", "write the points as CSV to a file, or else to standard output")
  .option("--save <project>", "keep the sweep in a project as it goes, so that it can be resumed")
  .addOption(workers())
  .addOption(redis())
  .addOption(json())
  .hook("preAction", refuseSharedOutput);

const server = () =>
  new Option("--redis <url>", "the Redis server, such as redis://10.0.0.5:6379").makeOptionMandatory();

/** These take no file, so their options come first. */
function clusterCommand(name: "worker" | "workers", description: string): Command {
  return program
    .command(name)
    .description(description)
    .addOption(server())
    .action(async (options: WorkerFlags) =>
      (await import("./worker.ts"))
        [name](options)
        .catch((thrown) => conclude({ diagnostics: diagnosticsOf(thrown) }, options)),
    );
}

clusterCommand("worker", "do the work of a cluster on this computer, until Ctrl-C")
  .addOption(workers())
  .option("--name <name>", "how it is listed (default: the computer's name)")
  .addOption(json());

clusterCommand("workers", "list the workers of a cluster").addOption(json());

command("check", "list a diagram's problems without running it", async (file, options) =>
  (await import("./check.ts")).check(file, options),
)
  .argument("<file>", FILE)
  .addOption(json());

command("runs", "list the runs in a project", async (file, options) => (await import("./runs.ts")).runs(file, options))
  .argument("<project>", "a project (NAME.saltus)")
  .addOption(json());

command<{ json?: boolean; launch: boolean }>("open", "open the app", async (file, options) =>
  (await import("./open.ts")).open(file, options),
)
  .argument("[file]", FILE)
  .option("--browser", "show the app in a browser instead of a window of its own")
  .option("--no-launch", "only print the app's address, and serve it")
  .addOption(json());

// A reader such as `head` may stop early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  console.error(`Standard output cannot be written: ${error.message}`);
  process.exit(1);
});

program.parseAsync().catch((thrown: unknown) => {
  if (!(thrown instanceof CommanderError)) throw thrown;
  process.exitCode = thrown.exitCode === 0 ? 0 : WRONG_USAGE;
});
