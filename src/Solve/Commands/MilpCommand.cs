using System.CommandLine;
using Erm.Certify;

namespace Erm.Solve.Commands;

internal sealed class MilpCommand : Command
{
    public MilpCommand(Terminal terminal)
        : base("milp", "Not built yet.") => SetAction(_ =>
        {
            terminal.Error.WriteLine("error: this command is not built yet");
            return 3;
        });
}
