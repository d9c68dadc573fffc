using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certify.Ceilings;
using Erm.Certify.Verdicts;
using Erm.Output;
using Erm.Solve.Runs;
using Rationals;

namespace Erm.Solve.Ceilings;

/// <summary>A mixture in exact numbers, and what the checker's own bound makes of it.</summary>
internal sealed record Ceiling(BestGuarantee Subject, IReadOnlyList<Component> Mixture, LatticeBound Bound)
{
    public void Write(string path, Rational claim, Terminal terminal)
    {
        var certificate = new CeilingCertificate(claim, Subject, Bound.Steps, Mixture);
        CertificateOutput.Replace(path, certificate.ToJson(), terminal);
        terminal.Output.WriteLine(
            $"Wrote {Printable.Escape(path)}, which claims {Subject.Symbol} ≤ {ExactText.Format(claim)}.");
        terminal.Output.WriteLine(
            $"  {(Mixture.Count == 1 ? "one distribution" : $"a mixture of {Mixture.Count} distributions")}, "
            + $"on which any rule's share is at most {ExactText.RoundedUp(Bound.Value, 8)} at {Bound.Steps} steps");
    }
}

/// <summary>Finds a mixture, and a lattice fine enough for it.</summary>
internal sealed class CeilingProof(BestGuarantee subject, RunSettings settings)
{
    private const int StepsUnit = 16;
    private const double LeastRoughSlack = 4e-4;

    // A lattice costs about this over n² besides the surcharge.
    private const double LatticeLoss = 2;

    // A better mixture is sought rather than a lattice finer than the first. The second is the finest tried.
    private readonly (int Easy, int Most) steps = subject.Samples == 1 ? (1024, CeilingLimits.Steps) : (256, 512);

    public static void RequireWithinLimits(BestGuarantee subject, string place)
    {
        if (subject.Samples > CeilingLimits.Samples)
        {
            throw RefusalException.Unfinished(
                place, $"past the limit of {CeilingLimits.Samples} samples for a ceiling");
        }
    }

    /// <summary>The first ceiling found that is at most the target, or else the one that came nearest.</summary>
    public Ceiling Reach(Rational target)
    {
        var goal = Approximately.Double(Exact.Min(Exact.Max(target, 0), 1));
        FoundMixture? last = null;
        foreach (var found in Search(isRough: false))
        {
            last = found;
            if (StepsFor(found, goal - found.Share) is { } enough && enough <= steps.Easy
                && Check(found, enough) is var ceiling && ceiling.Bound.Value <= target)
            {
                return ceiling;
            }
        }

        // The checker's share on one lattice tells better than floating point how fine the next must be.
        var nearest = Check(last!, steps.Easy);
        while (nearest.Bound.Value > target && nearest.Bound.Steps < steps.Most
            && StepsFor(last!, goal - Approximately.Double(nearest.Bound.Share) + Loss(nearest)) is { } finer)
        {
            nearest = Check(last!, Math.Min(Math.Max(finer, nearest.Bound.Steps * 9 / 8), steps.Most));
        }

        return nearest;
    }

    /// <summary>The lowest ceiling that the search finds, on a lattice that costs it about the slack or less.</summary>
    public Ceiling Lowest(double slack)
    {
        // One round may gain little and the next much, so it takes two poor rounds to end the search.
        List<FoundMixture> rounds = [];
        foreach (var found in Search(isRough: slack >= LeastRoughSlack))
        {
            rounds.Add(found);
            if (rounds is [.., var earlier, _, _] && earlier.Share - found.Share < slack)
            {
                break;
            }
        }

        return Check(rounds[^1], Math.Min(StepsFor(rounds[^1], slack) ?? steps.Most, steps.Most));
    }

    private static double Loss(Ceiling ceiling) => LatticeLoss / ceiling.Bound.Steps / ceiling.Bound.Steps;

    /// <summary>Null if there is no room at all.</summary>
    private static int? StepsFor(FoundMixture found, double room) => room > 1e-12
        ? StepsUnit * (int)Math.Ceiling(Math.Min(Math.Sqrt((found.Surcharge + LatticeLoss) / room), 1e6) / StepsUnit)
        : null;

    private IEnumerable<FoundMixture> Search(bool isRough)
    {
        using var progress = settings.Terminal.Progress("searching for a mixture", "rounds");
        foreach (var found in new MixtureSearch(subject, isRough, settings.Cancellation).BetterAndBetter(progress))
        {
            yield return found;
        }
    }

    private Ceiling Check(FoundMixture found, int latticeSteps)
    {
        settings.Cancellation.ThrowIfCancellationRequested();
        var components = found.Rounded();
        var checking = new CheckSettings(settings.Terminal, Arithmetic.Fast, settings.Threads);
        var bound = new Mixture(subject, components, "the mixture").Bound(latticeSteps, checking);
        return new Ceiling(subject, components, bound);
    }
}
