using Erm.CommandLine;
using Erm.Output;

namespace Erm.Certify.Commands;

internal static class CertifyTool
{
    public static int Run(string[] args, Terminal terminal) => Tool.Run(
        "erm-certify",
        "Checks, in exact arithmetic, certificates of bounds on the revenue of ERM and other pricing rules.",
        [new CheckCommand(terminal), new InspectCommand(terminal), new EvalCommand(terminal)],
        args,
        terminal);
}
