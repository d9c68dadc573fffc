using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Proofs;

/// <summary>
/// Where the bounds on one guarantee lie in a folder. A name shows the class, the rule and the claim, so that no run
/// replaces another's result.
/// </summary>
internal sealed class BoundFolder(string folder, Guarantee subject)
{
    // With a claim and a checkpoint's ending, a name stays below the usual limit of 255 bytes.
    private const int LongestStem = 130;

    /// <summary>Today's start of a name, and then any that a release gave.</summary>
    private readonly string[] stems = subject switch
    {
        { Class: DistributionClass.Regular, Rule.IsErm: true } => [$"erm-{subject.Samples}"],
        { Class: DistributionClass.Regular } => [Readable(subject), $"rule-{RunName.Digest(subject.Rule.Json())}"],
        { Rule.IsErm: true } => [$"erm-{subject.Samples}-{subject.Class.Word()}"],
        _ => [Readable(subject)],
    };

    /// <summary>Refuses a path that is no folder and cannot become one, or that cannot be written in.</summary>
    public static void Require(string folder, string flag)
    {
        var nearest = Path.TrimEndingDirectorySeparator(folder);
        var looksLikeFile = nearest is "" || nearest.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        while (!string.IsNullOrEmpty(nearest) && !Path.Exists(nearest))
        {
            nearest = Path.GetDirectoryName(nearest);
        }

        if (File.Exists(nearest))
        {
            throw RefusalException.Malformed(flag, $"this must be a folder, but {Printable.Escape(nearest)} is a file");
        }

        if (looksLikeFile && !Directory.Exists(folder))
        {
            throw RefusalException.Malformed(flag, $"expected a folder, found {Printable.Quote(folder)}");
        }

        try
        {
            OutputFile.RequireWritable(Path.Combine(folder, Path.GetRandomFileName()));
        }
        catch (RefusalException)
        {
            throw RefusalException.Malformed(flag, $"the folder {Printable.Escape(folder)} cannot be written in");
        }
    }

    /// <summary>A release's name if that has a file or a checkpoint, and else today's.</summary>
    public string PathOf(Side side, Rational claim)
    {
        var names = Array.ConvertAll(stems, stem => Name(stem, side, RunName.InFileName(claim)));
        bool IsUsed(string name) => Directory.EnumerateFileSystemEntries(folder, name + "*").Any();
        return Path.Combine(folder, names.FirstOrDefault(IsUsed, names[0]));
    }

    /// <summary>The files that are named as this guarantee's witnesses.</summary>
    public IEnumerable<string> Witnesses() =>
        stems.SelectMany(stem => Directory.GetFiles(folder, Name(stem, Side.Upper, "*"))).Order(StringComparer.Ordinal);

    private static string Name(string stem, Side side, string claim) =>
        $"{stem}-{(side == Side.Lower ? "lower" : "upper")}-{claim}.json";

    private static string Readable(Guarantee subject)
    {
        static string Number(Rational value) => ExactText.Format(value).Replace("/", "over", StringComparison.Ordinal);
        static string List(IEnumerable<Rational> numbers) => string.Join('_', numbers.Select(Number));
        var rule = subject.Rule;
        var draws = rule.Lottery.Select(draw => $"{Number(draw.Factor)}at{Number(draw.Chance)}");
        var stem = $"rule-{subject.Class.Word()}-weights-{List(rule.Weights)}"
            + (rule.HasMultipliers ? $"-multipliers-{List(rule.Multipliers)}" : "")
            + (rule.Lottery is not [var only] ? $"-lottery-{string.Join('_', draws)}"
                : only.Factor == 1 ? ""
                : $"-{(only.Factor < 1 ? "discount" : "markup")}-{Number(only.Factor)}");
        return stem.Length <= LongestStem ? stem : $"{stem[..LongestStem]}-{RunName.Digest(stem)}";
    }
}
