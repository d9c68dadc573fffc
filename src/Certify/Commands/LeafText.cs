using Erm.Certificates;
using Erm.Certify.Cases;
using Erm.Certify.Trees;
using Erm.Certify.Verdicts;

namespace Erm.Certify.Commands;

/// <summary>One leaf, for a person. Points are exact, in steps of the grid, with decimals beside them.</summary>
internal static class LeafText
{
    private const int Places = 6;
    private const int BoundPlaces = 9;
    private const string OnMhr =
        "  in an MHR tree, the point (q, r) is the price r/(1 − q) at the chance of a sale exp(−q/(1 − q))";

    public static IEnumerable<string> Lines(Leaf leaf, TreeCheck check, Arithmetic arithmetic)
    {
        var (@case, envelope) = (leaf.Case, check.Test.EnvelopeOf(leaf.Case));
        return
        [
            $"Leaf {leaf.Index}, at tree[{leaf.Node}], depth {leaf.Depth}, precision {leaf.Label}; "
                + $"1 is {Grid.One} steps",
            .. check.Test.Subject.Class == DistributionClass.Mhr ? [OnMhr] : Array.Empty<string>(),
            $"  peak in [{@case.Peak.Low}, {@case.Peak.High}] "
                + $"≈ [{Decimal(@case.Peak.Low)}, {Decimal(@case.Peak.High)}]",
            $"  ceiling {@case.Ceiling} ≈ {Decimal(@case.Ceiling)}",
            .. Section("the curve passes on or above", @case.LowerPoints.OrderBy(point => point.Q).Select(Point)),
            .. Section("the curve passes on or below", @case.UpperPoints.OrderBy(point => point.Q).Select(Point)),
            .. Section("lower envelope L, through", envelope.Lower.Select(Point)),
            .. Section("upper envelope U, the least of the lines", envelope.Roofs.Select(Roof)),
            envelope.IsEmpty
                ? "  the case is empty: L passes above one of its upper points"
                : $"  bound {ExactText.RoundedDown(check.Test.BoundOf(leaf, arithmetic), BoundPlaces)}, "
                    + $"against the claim {ExactText.Format(check.Claim)} "
                    + $"plus a surcharge of {ExactText.RoundedUp(check.Test.Surcharge(@case), BoundPlaces)}",
        ];
    }

    private static IEnumerable<string> Section(string title, IEnumerable<string> items) =>
        items.Select(item => $"    {item}").DefaultIfEmpty("    (no points)").Prepend($"  {title}:");

    private static string Point(GridPoint point) =>
        $"({point.Q}, {point.R}) ≈ ({Decimal(point.Q)}, {Decimal(point.R)})";

    private static string Roof(Roof roof) =>
        $"through ({roof.Line.Left.Q}, {roof.Line.Left.R}) and ({roof.Line.Right.Q}, {roof.Line.Right.R}), "
        + $"on [{roof.From}, {roof.To}]";

    private static string Decimal(long steps) => ExactText.RoundedDown(Grid.Value(steps), Places);
}
