using Erm.CommandLine;
using Erm.Output;

namespace Erm.Solve.Commands;

internal static class SolveTool
{
    public static int Run(string[] args, Terminal terminal) => Tool.Run(
        "erm-solve",
        "Searches for bounds on the revenue of ERM and other pricing rules, and writes certificates for erm-certify.",
        [
            new LowerCommand(terminal),
            new UpperCommand(terminal),
            new BoundCommand(terminal),
            new CeilingCommand(terminal),
            new BestCommand(terminal),
            new MilpCommand(terminal),
            new ReportCommand(terminal),
        ],
        args,
        terminal);
}
