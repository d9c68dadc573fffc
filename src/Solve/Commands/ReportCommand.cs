using System.CommandLine;
using Erm.Certify;

namespace Erm.Solve.Commands;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
        : base("report", "Not built yet.") => SetAction(_ =>
        {
            terminal.Error.WriteLine("error: this command is not built yet");
            return 3;
        });
}
