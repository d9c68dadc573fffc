using System.CommandLine;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;

namespace Erm.Certify.Commands;

/// <summary>The options that say how to run a check.</summary>
internal sealed class CheckFlags
{
    private readonly Option<Arithmetic?> arithmetic =
        Flags.Choice<Arithmetic>("--arithmetic", "The form of the leaf bound. The default is fast.");

    private readonly Option<int> threads = Flags.Threads();

    public Option[] Options => [arithmetic, threads];

    public CheckSettings Settings(ParseResult parsed, Terminal terminal) =>
        new(terminal, parsed.GetValue(arithmetic) ?? Arithmetic.Fast, parsed.GetValue(threads));
}
