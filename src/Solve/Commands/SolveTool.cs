using Erm.CommandLine;
using Erm.Output;

namespace Erm.Solve.Commands;

internal static class SolveTool
{
    public static int Run(string[] args, Terminal terminal) => Tool.Run(
        "erm-solve",
        "Searches for bounds on the revenue of ERM with two samples, and writes certificates for erm-certify.",
        [
            new LowerCommand(terminal),
            new UpperCommand(terminal),
            new MilpCommand(terminal),
            new ReportCommand(terminal),
        ],
        args,
        terminal);
}
