using Erm.Certificates;
using Erm.Certificates.Ceilings;
using Erm.Certify.Verdicts;
using Rationals;

namespace Erm.Certify.Ceilings;

/// <summary>What one lattice shows: α* is at most a seller's share in the game on cells, plus a surcharge.</summary>
internal readonly record struct LatticeBound(int Steps, Rational Share, Rational Surcharge)
{
    public Rational Value => Exact.Min(1, Share + Surcharge);
}

/// <summary>Lemma 46 (ceilings): distributions of one class without atoms, with chances that sum to 1.</summary>
internal sealed class Mixture
{
    private readonly (Rational Chance, Buyers Buyers)[] parts;
    private readonly int samples;
    private readonly string name;

    /// <param name="name">The file, for refusals and progress.</param>
    public Mixture(BestGuarantee subject, IReadOnlyList<Component> components, string name)
    {
        (samples, this.name) = (subject.Samples, name);
        RefusalException Rejected(string path, string cause) => RefusalException.Rejected($"{name} ({path})", cause);
        parts =
        [
            .. components.Select((component, k) => (
                component.Chance > 0 ? component.Chance : throw Rejected($"mixture[{k}].chance", "it must be above 0"),
                Buyers.Create(
                    subject.Class, component.Table, (i, cause) => Rejected($"mixture[{k}].prices[{i}]", cause)))),
        ];
        var total = Exact.Sum(parts.Select(part => part.Chance));
        if (total != 1)
        {
            throw Rejected("mixture", $"the chances sum to {ExactText.Format(total)}, not to 1");
        }
    }

    public LatticeBound Bound(int steps, CheckSettings settings)
    {
        var edges = Cells.Edges(steps);
        var cells = new (Rational Chance, Cells Cells)[parts.Length];
        var surcharges = new Rational[parts.Length];
        using (var tabulating = settings.Terminal.Progress($"tabulating {name} at {steps} steps", "distributions"))
        {
            foreach (var (k, (chance, buyers)) in parts.Index())
            {
                cells[k] = (chance, Cells.Of(buyers, steps, edges));
                surcharges[k] = chance * Roughness.Of(buyers, cells[k].Cells.Optimum).Surcharge(samples);
                tabulating.Report(k + 1, parts.Length);
            }
        }

        using var progress = settings.Terminal.Progress($"checking {name} at {steps} steps", "gaps");
        var regret = new CellGame(samples, cells, $"{name} (steps)").LeastRegret(settings.Threads, progress);
        return new LatticeBound(steps, 1 - regret, Exact.Sum(surcharges) / (steps * steps));
    }
}
