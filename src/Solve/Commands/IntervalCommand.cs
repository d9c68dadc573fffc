using System.CommandLine;
using Erm.Certificates;
using Erm.CommandLine;
using Erm.Output;
using Erm.Solve.Proofs;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Commands;

/// <summary>A command that proves an interval of a given width into a folder, for a person or for a script.</summary>
internal abstract class IntervalCommand(Terminal terminal, string name, string description, params string[] examples)
    : ToolCommand(name, description, examples)
{
    private readonly Option<Rational> width =
        Flags.RequiredNumber("--width", "W", "The most by which the two bounds may differ.");
    private readonly Option<string> output =
        Flags.Text("--out", "FOLDER", "The folder for the certificates.", required: true);
    private readonly Option<int?> mostLeaves = LowerProof.MostLeavesFlag();
    private readonly Option<int> threads = Flags.Threads();
    private readonly Option<bool> json = Flags.Json();
    private DistributionClass? asked;

    protected TextWriter Output => terminal.Output;

    public override void OnRefusal(ParseResult parsed, RefusalException refusal)
    {
        if (parsed.GetResult(json) is { Implicit: false })
        {
            Output.WriteLine(JsonOutput.Line(writer =>
            {
                writer.Member("lower", (string?)null);
                writer.Member("upper", (string?)null);
                writer.Member("reason", refusal.Message);
                writer.Member("class", asked?.Word());
            }));
        }
    }

    protected void AddAround(Option[] subject) => AddAll([width, output, .. subject, mostLeaves, threads, json]);

    /// <summary>Refuses a bad width or folder. With --json, the run's own lines go to standard error.</summary>
    /// <param name="guarantee">The rule to bound, or any on as many samples in the same class.</param>
    protected Request Read(ParseResult parsed, Guarantee guarantee, CancellationToken cancellation)
    {
        asked = guarantee.Class;
        LowerProof.RequireWithinLimits(guarantee);
        var (gap, folder) = (parsed.GetRequiredValue(width), parsed.GetRequiredValue(output));
        var place = $"{width.Name} {ExactText.Format(gap)}";
        if (!(gap > 0))
        {
            throw RefusalException.Malformed(place, "the width must be above 0");
        }

        BoundFolder.Require(folder, output.Name);
        var forPerson = parsed.GetValue(json) ? terminal with { Output = terminal.Error } : terminal;
        var settings = new RunSettings(forPerson, parsed.GetValue(threads), Shard.Whole, cancellation);
        return new Request(gap, place, folder, parsed.GetValue(mostLeaves), parsed.GetValue(json), settings);
    }

    protected sealed record Request(
        Rational Width, string Place, string Folder, int? MostLeaves, bool IsJson, RunSettings Settings);
}
