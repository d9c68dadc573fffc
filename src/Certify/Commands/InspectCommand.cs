using System.CommandLine;
using System.Security.Cryptography;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Verdicts;
using Erm.CommandLine;
using Erm.Output;
using Newtonsoft.Json;
using Rationals;

namespace Erm.Certify.Commands;

/// <summary>
/// Rechecks some leaves of a tree. It is a command of its own so that no script can take it for a sign-off.
/// </summary>
internal sealed class InspectCommand : ToolCommand
{
    private readonly Terminal terminal;
    private readonly Argument<string> path = new("FILE") { Description = "An envelope-tree or a rule-tree." };
    private readonly Option<int?> leaf = Flags.Integer("--leaf", "I", "Only leaf I, from 0. Implies --show.", 0);
    private readonly Option<string> peaks =
        Flags.Text("--peaks", "A:B", "Only the leaves for peaks from A to B, in the q that --show prints.");

    private readonly Option<int?> sample = Flags.Integer("--sample", "N", "Only N leaves, drawn at random.", 1);
    private readonly Option<int?> seed = Flags.Integer("--seed", "S", "Repeat a sample. The default is fresh.", 0);
    private readonly Option<bool> show = Flags.Switch("--show", "Print each leaf's case, envelopes and bound.");
    private readonly RuleFlags ruleFlags = new();
    private readonly CheckFlags how = new();
    private readonly Option<bool> json = Flags.Json();
    private DistributionClass? stated;

    public InspectCommand(Terminal terminal)
        : base(
            "inspect",
            "Recheck and show some leaves of a lower bound's tree. This never signs off.",
            "erm-certify inspect certificates/record/lower.json --leaf 1234",
            "erm-certify inspect certificates/record/lower.json --sample 20 --arithmetic rational",
            "erm-certify inspect certificates/record/lower.json --peaks 0.58:0.59")
    {
        this.terminal = terminal;
        Add(path);
        AddAll([leaf, peaks, sample, seed, show, .. ruleFlags.Options, .. how.Options, json]);
    }

    public override void OnRefusal(ParseResult parsed, RefusalException refusal)
    {
        if (parsed.GetResult(json) is { Implicit: false })
        {
            terminal.Output.WriteLine(JsonOutput.Line(writer =>
            {
                writer.Member("partialCheck", "failed");
                writer.Member("reason", refusal.Message);
                writer.Member("class", stated?.Word());
            }));
        }
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var settings = how.Settings(parsed, terminal);
        var asked = ruleFlags.AreGiven(parsed) ? ruleFlags.Read(parsed) : null;
        var file = CertificateFile.Read(parsed.GetRequiredValue(path));
        var tree = InspectedTree.Read(file);
        stated = tree.Subject.Class;
        if (asked is null)
        {
            terminal.Echo(tree.Subject);
        }
        else if (tree.Subject != asked)
        {
            string Named(Guarantee one) =>
                $"{one.Rule}{(tree.Subject.Class == asked.Class ? "" : $" over {one.Class.Name()} distributions")}";
            throw RefusalException.Rejected(file.Name, $"it is about {Named(tree.Subject)}, not {Named(asked)}");
        }

        // Under --json the lines for a person go to standard error, where the seed outlives a failure.
        var (isJson, isShown) = (parsed.GetValue(json), parsed.GetValue(show) || parsed.GetValue(leaf) is not null);
        var choice = Choose(parsed, tree.Leaves, isJson ? terminal.Error : terminal.Output);
        var chosen = tree.Leaves.Where(one => choice.Indices.Contains(one.Index)).Take(choice.Indices.Count);
        if (!isJson)
        {
            terminal.Output.WriteLine($"File {file.Name}");
            terminal.Output.WriteLine($"  SHA-256 {file.Sha256}");
            terminal.Output.WriteLine($"  about {tree.Subject.Rule}, over {tree.Subject.Class.Name()} distributions");
            foreach (var one in isShown ? chosen : [])
            {
                LeafText.Lines(one, tree.Check, settings.Arithmetic).ToList().ForEach(terminal.Output.WriteLine);
            }
        }

        tree.Check.RequireAllHold(chosen, choice.Indices.Count, file.Name, settings);
        terminal.Output.WriteLine(isJson
            ? JsonOutput.Line(writer => Write(writer, file, tree, choice, isShown ? chosen : [], settings.Arithmetic))
            : $"Partial check: {choice.Indices.Count} of {choice.Total} leaves were rechecked, and reach "
                + ExactText.Format(file.Claim)
                + $"{(tree.Subject == Subject.Alpha ? "" : $" for {tree.Subject.Name}")}. That establishes no bound.");
        return ExitCode.Success;
    }

    // It has none of a sign-off's members "verdict", "lower" and "upper".
    private static void Write(
        JsonWriter writer,
        CertificateFile file,
        InspectedTree tree,
        Chosen choice,
        IEnumerable<Leaf> shown,
        Arithmetic arithmetic)
    {
        writer.Member("partialCheck", "passed");
        writer.Member("path", file.Name);
        writer.Member("sha256", file.Sha256);
        writer.Member("kind", file.Kind);
        writer.GuaranteeMembers(tree.Subject);
        writer.Member("claim", file.Claim);
        writer.Member("leaves", choice.Total);
        writer.Member("rechecked", choice.Indices.Count);
        writer.WritePropertyName("seed");
        writer.WriteValue(choice.Seed);
        writer.Member("grid", Grid.One);
        writer.ArrayMember(
            "shown", shown, one => writer.Object(_ => LeafJson.Write(writer, one, tree.Check, arithmetic)));
    }

    // An anchor stands for the peaks whose odds are within a factor of the ceiling of its own.
    private static bool Serves(Case @case, Rational low, Rational high)
    {
        static Rational Scaled(Rational q, Rational factor) => factor * q / (1 - q + (factor * q));
        var ceiling = Grid.Value(@case.Ceiling);
        return Scaled(Grid.Value(@case.Peak.Low), 1 / ceiling) <= high
            && low <= Scaled(Grid.Value(@case.Peak.High), ceiling);
    }

    /// <summary>Reads the whole tree once, and so refuses one that is broken anywhere.</summary>
    private Chosen Choose(ParseResult parsed, IEnumerable<Leaf> leaves, TextWriter notes)
    {
        var (range, only) = (PeakRange(parsed), parsed.GetValue(leaf));
        var (total, indices) = (0, new List<int>());
        foreach (var one in leaves)
        {
            total++;
            if (one.Index == (only ?? one.Index) && (range is not var (low, high) || Serves(one.Case, low, high)))
            {
                indices.Add(one.Index);
            }
        }

        parsed.AtMost(leaf, 0, total - 1);
        if (indices.Count == 0)
        {
            throw RefusalException.Malformed(
                peaks.Name, only is null ? "no leaf is in this range" : "the leaf asked for is not in this range");
        }

        if (parsed.GetValue(sample) is not { } size)
        {
            return new Chosen([.. indices], total, null);
        }

        // A fresh seed keeps the author of a certificate from knowing which leaves will be drawn.
        var drawn = parsed.GetValue(seed) ?? RandomNumberGenerator.GetInt32(int.MaxValue);
        notes.WriteLine($"Sample drawn with --seed {drawn}");
        var shuffled = indices.ToArray();
        new Random(drawn).Shuffle(shuffled);
        return new Chosen([.. shuffled.Take(size)], total, drawn);
    }

    private (Rational Low, Rational High)? PeakRange(ParseResult parsed)
    {
        if (parsed.GetValue(peaks) is not { } range)
        {
            return null;
        }

        var ends = Array.ConvertAll(range.Split(':'), end => ExactText.Parse(end, () => peaks.Name));
        return ends is [var low, var high] && 0 <= low && low <= high && high <= 1
            ? (low, high)
            : throw RefusalException.Malformed(
                peaks.Name, $"expected A:B with 0 ≤ A ≤ B ≤ 1, found {Printable.Quote(range)}");
    }

    /// <summary>The leaves to recheck, out of a total, and the seed that drew them if they are a sample.</summary>
    private sealed record Chosen(HashSet<int> Indices, int Total, int? Seed);
}
