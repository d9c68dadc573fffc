using System.CommandLine;
using Erm.Output;

namespace Erm.Solve.Commands;

internal sealed class MilpCommand : Command
{
    public MilpCommand(Terminal terminal)
        : base("milp", "Solve the paper's mixed-integer programs, or a tighter one, for solver-attested bounds.")
    {
        Add(new MilpLowerCommand(terminal));
        Add(new MilpUpperCommand(terminal));
        Add(new MilpGridCommand(terminal));
    }
}
