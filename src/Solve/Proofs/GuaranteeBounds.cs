using Erm.Certificates;
using Erm.Certify.Verdicts;
using Erm.Solve.Rules.Witnesses;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Proofs;

/// <summary>
/// Proves an interval for a guarantee into a folder: a witness, and a tree at most a width below it. It does no work
/// again that the folder has, and checks all that it takes from there.
/// </summary>
/// <param name="subject">The rule and the class.</param>
/// <param name="width">Above 0.</param>
/// <param name="folder">It must exist.</param>
/// <param name="settings">The terminal, the threads, and the request to stop.</param>
internal sealed class GuaranteeBounds(Guarantee subject, Rational width, string folder, RunSettings settings)
{
    // Rounding the upper bound up spends at most this share of the width.
    private const int RoundingShare = 100;
    private const int LeastPlaces = 4;
    private const int MostPlaces = 9;

    private readonly BoundFolder files = new(folder, subject);
    private readonly int places = PlacesFor(width);

    private static IEnumerable<int> AnyPlaces => Enumerable.Range(LeastPlaces, MostPlaces - LeastPlaces + 1);

    /// <summary>The decimal places of the claims in an interval of this width.</summary>
    public static int PlacesFor(Rational width) =>
        AnyPlaces.FirstOrDefault(count => ExactText.PowerOfTen(-count) * RoundingShare <= width, MostPlaces);

    /// <param name="place">Where the width is stated, in case it is too small.</param>
    /// <param name="mostLeaves">The budget of leaves for any one slice. Null is the route's default.</param>
    /// <param name="ceiling">A bound on every rule, from which the width is measured in place of the witness.</param>
    public (ProvedClaim Lower, ProvedClaim Upper) Prove(string place, int? mostLeaves, Rational? ceiling = null)
    {
        var (terminal, saved) = (settings.Terminal, SavedWitnesses().MinBy(one => one.Witness.Share.High));
        if (saved is not null)
        {
            terminal.Error.WriteLine($"resuming: the witness is in {Printable.Escape(saved.Path)}");
        }

        var witness = saved?.Witness ?? RuleWitness.Search(subject, _ => false, terminal, settings.Cancellation);
        var high = Decimals.Up(witness.Share.High, places);
        var low = Exact.Max(0, Decimals.Up((ceiling ?? high) - width, places));
        if (ceiling is { } top && low >= witness.Share.High)
        {
            throw RefusalException.Unfinished(
                place,
                $"not reached: the best rule found guarantees at most {ExactText.Format(high)}, and the ceiling is "
                + $"{ExactText.Format(top)}, so the width must be well above {ExactText.Format(top - high)}");
        }

        if (low > 0)
        {
            LowerProof.RequireRoom(witness.Share.High, low, place);
        }

        ProvedClaim At(Side side, Rational claim) => new(claim, files.PathOf(side, claim));
        var (lower, upper) = (At(Side.Lower, low), At(Side.Upper, high));
        if (!upper.IsThere(subject, Side.Upper, settings))
        {
            witness.Write(upper.Path, high, terminal);
        }

        if (!lower.IsThere(subject, Side.Lower, settings))
        {
            // The rounded share is the same whether the witness was found or read.
            var worst = witness.Worst with { Share = Approximately.Double(high) };
            CertificateOutput.RequireRoom(lower.Path, new Statement(subject, Side.Lower, low), terminal);
            new LowerProof(subject, low, worst, mostLeaves).ToFile(lower.Path, settings);
        }

        return (lower, upper);
    }

    // Only a claim that hugs its share shows a finished search: `upper` stops at the first curve below its target.
    private IEnumerable<Saved> SavedWitnesses() =>
        from path in files.Witnesses()
        let file = CertificateOutput.At(path)
        let witness = Refusable.OrNull(() => file is null ? null : RuleWitness.Read(file, settings.Cancellation))
        where witness?.Guarantee == subject
            && AnyPlaces.Any(count => Decimals.Up(witness.Share.High, count) == file.Claim)
        select new Saved(witness, path);

    private sealed record Saved(RuleWitness Witness, string Path);
}
