using System.CommandLine;
using System.Security.Cryptography;
using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.CommandLine;
using Erm.Output;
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
    private readonly Option<string> peaks = Flags.Text("--peaks", "A:B", "Only the leaves for peaks from A to B.");
    private readonly Option<int?> sample = Flags.Integer("--sample", "N", "Only N leaves, drawn at random.", 1);
    private readonly Option<int?> seed = Flags.Integer("--seed", "S", "Repeat a sample. The default is fresh.", 0);
    private readonly Option<bool> show = Flags.Switch("--show", "Print each leaf's case, envelopes and bound.");
    private readonly RuleFlags ruleFlags = new();
    private readonly CheckFlags how = new();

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
        AddAll([leaf, peaks, sample, seed, show, .. ruleFlags.Options, .. how.Options]);
    }

    protected override ExitCode Run(ParseResult parsed)
    {
        var settings = how.Settings(parsed, terminal);
        var asked = ruleFlags.Read(parsed);
        var file = CertificateFile.Read(parsed.GetRequiredValue(path));
        var tree = InspectedTree.Read(file);
        if (ruleFlags.AreGiven(parsed) && tree.Subject != asked)
        {
            throw RefusalException.Rejected(file.Name, $"it is about {tree.Subject.Name}, not {asked.Name}");
        }

        var total = tree.Leaves.Count();
        var chosen = Choose(parsed, tree.Leaves, total);
        terminal.Output.WriteLine($"File {file.Name}");
        terminal.Output.WriteLine($"  SHA-256 {file.Sha256}");
        if (parsed.GetValue(show) || parsed.GetValue(leaf) is not null)
        {
            foreach (var line in chosen.SelectMany(one => LeafText.Lines(one, tree.Check, settings.Arithmetic)))
            {
                terminal.Output.WriteLine(line);
            }
        }

        var count = chosen.Count();
        tree.Check.RequireAllHold(chosen, count, file.Name, settings);
        terminal.Output.WriteLine(
            $"Partial check: {count} of {total} leaves were rechecked, and reach {ExactText.Format(file.Claim)}"
            + $"{(tree.Subject == Subject.Alpha ? "" : $" for {tree.Subject.Name}")}. That establishes no bound.");
        return ExitCode.Success;
    }

    // An anchor stands for the peaks whose odds are within a factor of the ceiling of its own.
    private static bool Serves(Case @case, Rational low, Rational high)
    {
        static Rational Scaled(Rational q, Rational factor) => factor * q / (1 - q + (factor * q));
        var ceiling = Grid.Value(@case.Ceiling);
        return Scaled(Grid.Value(@case.Peak.Low), 1 / ceiling) <= high
            && low <= Scaled(Grid.Value(@case.Peak.High), ceiling);
    }

    private IEnumerable<Leaf> Choose(ParseResult parsed, IEnumerable<Leaf> leaves, int total)
    {
        if (parsed.AtMost(leaf, 0, total - 1) is { } index)
        {
            leaves = leaves.Where(one => one.Index == index);
        }

        if (parsed.GetValue(peaks) is { } range)
        {
            var ends = Array.ConvertAll(range.Split(':'), end => ExactText.Parse(end, () => peaks.Name));
            leaves = ends is [var low, var high] && 0 <= low && low <= high && high <= 1
                ? leaves.Where(one => Serves(one.Case, low, high))
                : throw RefusalException.Malformed(
                    peaks.Name, $"expected A:B with 0 ≤ A ≤ B ≤ 1, found {Printable.Quote(range)}");
        }

        if (parsed.GetValue(sample) is { } size)
        {
            // A fresh seed keeps the author of a certificate from knowing which leaves will be drawn.
            var drawn = parsed.GetValue(seed) ?? RandomNumberGenerator.GetInt32(int.MaxValue);
            terminal.Output.WriteLine($"Sample drawn with --seed {drawn}");
            var indices = leaves.Select(one => one.Index).ToArray();
            new Random(drawn).Shuffle(indices);
            var wanted = indices.Take(size).ToHashSet();
            leaves = leaves.Where(one => wanted.Contains(one.Index));
        }

        return leaves.Any()
            ? leaves
            : throw RefusalException.Malformed(peaks.Name, "the leaf asked for is not in this range");
    }
}
