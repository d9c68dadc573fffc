using System.CommandLine;
using Erm.Certify;

namespace Erm.Solve.Commands;

internal sealed class LowerCommand : Command
{
    public LowerCommand(Terminal terminal)
        : base("lower", "Not built yet.") => SetAction(_ =>
        {
            terminal.Error.WriteLine("error: this command is not built yet");
            return 3;
        });
}
