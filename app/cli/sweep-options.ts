/** The options that say what a sweep is. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { LIMITS } from "../../engine/limits.ts";
import { parseAssignment, parseNames, parseTimes, wholeNumber } from "./arguments.ts";

const HELP = `
Values:
  0.5..2:16  1..100:5:log  1,2,5                     steps of a grid
  uniform(1,2)  loguniform(1,100)  normal(1,0.1)     random draws

Outcomes:
  final max min peak range mean rms deviation integral maxTime minTime, of a signal: max(ball.x)
  impacts events firstImpact lastImpact maxSpeed maxImpulse, of a block or of all: impacts(hit)
  at(ball.x, 2)  cost  steps

Examples:
  saltus sweep ball.saltus.json --vary h=0.5..2:16 --vary hit.e=0.5,0.8 --outcome impacts --csv ball.csv
  saltus sweep ball.saltus.json --vary "h=normal(1,0.1)" --samples 1000 --outcome "peak(ball.v)" --save ball.saltus
  saltus sweep ball.saltus --resume`;

function parseTime(text: string): number {
  const [time, more] = parseTimes(text);
  if (more !== undefined) throw new InvalidArgumentError("Give one time.");
  return time;
}

/** The command must be given `--set` and `--save` as well. */
export function withSweepOptions(command: Command): Command {
  const setup = [
    new Option(
      "--vary <name=values>",
      "vary a diagram parameter, block.parameter or simulation.setting; may be repeated",
    ).argParser(parseAssignment),
    new Option("--samples <count>", "draws of the random parameters (default: 100)").argParser(
      wholeNumber(1, LIMITS.sweepPoints),
    ),
    new Option("--seed <number>", "of those draws (default: 1)").argParser(wholeNumber(0, LIMITS.seed)),
    new Option("--outcome <scalar>", "record this of each run; may be repeated").argParser(
      (text, earlier: string[] = []) => [...earlier, text],
    ),
    new Option("--overlay <signals>", "keep the course of these signals").argParser(parseNames),
    new Option("--bifurcation [of]", "keep this of each impact: speed (the default), impulse, interval or a signal"),
    new Option("--contact <block>", "only this block's impacts go into the bifurcation diagram"),
    new Option("--after <time>", "leave out what happens before this time in seconds").argParser(parseTime),
  ];
  const resume = new Option(
    "--resume [run]",
    "carry on with a sweep that the project holds, or print one that is finished",
  )
    .argParser(wholeNumber(0, Number.MAX_SAFE_INTEGER))
    .conflicts([...setup.map((option) => option.attributeName()), "set", "save"]);
  for (const option of [...setup, resume]) command.addOption(option);
  return command.addHelpText("after", HELP);
}
