using Erm.Certificates;

namespace Erm.Solve.Curves;

/// <summary>
/// Coordinates in which every point is a distribution of the class, with the optimum 1 at a known peak. The price
/// starts as the line that Lemma 35 (classes) puts above it. Going left from the peak, each kink keeps a part of the
/// line's price at z = 0; going right, a part of its slope. That part is the squared cosine of the kink's bend.
/// </summary>
/// <param name="Numbers">
/// The angle that places the peak, and the bends to its left and right. Then each other kink's place and bend, those on
/// the left first. A place is the log-odds of the kink's way from the peak to its end, in quantiles.
/// </param>
/// <param name="LeftKinks">How many of those are on the left.</param>
internal sealed record PeakedShape(DistributionClass Class, double[] Numbers, int LeftKinks)
{
    private const int First = 3;

    // These keep kinks far enough from 1 and from each other for slopes to be accurate.
    private const double LeastSales = 1e-8;
    private const double MostPlace = 13;
    private const double LeastGap = 1e-9;

    // A kink that bends less than this changes a share by less than its square.
    private const double LeastBend = 1e-4;

    public double Peak => Class.LastPeak() * Math.Pow(Math.Sin(Numbers[0]), 2);

    public int Kinks => (Numbers.Length - First) / 2;

    /// <summary>A shape whose only kink is its peak.</summary>
    public static PeakedShape Plain(DistributionClass @class, double leftBend, double rightBend) =>
        new(@class, [0, leftBend, rightBend], 0);

    public PeakedShape PeakedAt(double q) =>
        this with { Numbers = [Math.Asin(Math.Sqrt(Math.Clamp(q / Class.LastPeak(), 0, 1))), .. Numbers[1..]] };

    public PeakedShape With(bool isLeft, double place, double bend) => isLeft
        ? new(Class, [.. Numbers[..First], place, bend, .. Numbers[First..]], LeftKinks + 1)
        : this with { Numbers = [.. Numbers, place, bend] };

    /// <summary>One side's kinks, from the peak outward.</summary>
    public (double Place, double Bend)[] Side(bool isLeft)
    {
        var (start, count) = isLeft ? (First, LeftKinks) : (First + (2 * LeftKinks), Kinks - LeftKinks);
        var kinks = new (double Place, double Bend)[count];
        for (var i = 0; i < count; i++)
        {
            kinks[i] = (Numbers[start + (2 * i)], Numbers[start + (2 * i) + 1]);
        }

        Array.Sort(kinks);
        return kinks;
    }

    /// <summary>The shape without the kinks that have nothing left to bend, or hardly bend it.</summary>
    public PeakedShape Pruned()
    {
        var pruned = new PeakedShape(Class, Numbers[..First], 0);
        foreach (var isLeft in (bool[])[true, false])
        {
            var kept = Kept(Numbers[isLeft ? 1 : 2]);
            foreach (var (place, bend) in Side(isLeft))
            {
                pruned = kept * (1 - Kept(bend)) > LeastBend * LeastBend ? pruned.With(isLeft, place, bend) : pruned;
                kept *= Kept(bend);
            }
        }

        return pruned;
    }

    /// <summary>Moves each angle off the multiples of a right angle, where a descent would see no gradient.</summary>
    public PeakedShape Loosened(double least, bool isPeakFixed)
    {
        double Off(double angle) => Math.Clamp(Math.Acos(Math.Abs(Math.Cos(angle))), least, (Math.PI / 2) - least);
        bool IsFreeAngle(int i) => i == 0 ? !isPeakFixed : i < First || (i - First) % 2 == 1;
        return this with { Numbers = [.. Numbers.Select((number, i) => IsFreeAngle(i) ? Off(number) : number)] };
    }

    public FloatPrices Prices()
    {
        var sales = Math.Max(LeastSales, 1 - Peak);
        var (peak, top) = (Class.ZOf(sales), 1 / sales);
        var slope = top * Class.Hazard(peak);
        List<double> zs = new(Kinks + 2) { peak }, ps = new(Kinks + 2) { top };

        var start = Math.Max(0, top - (slope * peak)) * Kept(Numbers[1]);
        foreach (var (place, bend) in Side(isLeft: true))
        {
            var z = Class.ZOf(1 - ((1 - sales) * Remaining(place)));
            if (z > LeastGap && zs[0] - z > LeastGap * (1 + z))
            {
                ps.Insert(0, start + ((ps[0] - start) * z / zs[0]));
                zs.Insert(0, z);
            }

            start *= Kept(bend);
        }

        if (peak > LeastGap)
        {
            zs.Insert(0, 0);
            ps.Insert(0, start);
        }

        zs[0] = 0;
        slope *= Kept(Numbers[2]);
        foreach (var (place, bend) in Side(isLeft: false))
        {
            var z = Class.ZOf(sales * Remaining(place));
            if (z - zs[^1] > LeastGap * (1 + z))
            {
                ps.Add(ps[^1] + (slope * (z - zs[^1])));
                zs.Add(z);
            }

            slope *= Kept(bend);
        }

        return new FloatPrices(Class, [.. zs], [.. ps], slope);
    }

    private static double Kept(double bend) => (1 + Math.Cos(2 * bend)) / 2;

    private static double Remaining(double place) => 1 / (1 + Math.Exp(Math.Clamp(place, -MostPlace, MostPlace)));
}
