using Rationals;

namespace Erm.Certificates.Classes;

/// <summary>The price P at which the chance of a sale is s(Z). The class says what the function s is.</summary>
internal readonly record struct PricePoint(Rational Z, Rational P);

/// <summary>A distribution as a file gives it, unchecked: its price at some z, and the slope after the last.</summary>
internal sealed record PriceTable(IReadOnlyList<PricePoint> Points, Rational Slope)
{
    public const int MostPoints = 1_000;

    /// <summary>Reads the members "prices" and "slope".</summary>
    public static PriceTable Read(JsonMembers members) => new(
        [
            .. members["prices"].ItemsUpTo(MostPoints, "prices")
                .Select(point => point.Pair())
                .Select(pair => new PricePoint(pair.First.Number(), pair.Second.Number())),
        ],
        members["slope"].Number());
}
