using Erm.Certify.Rules.AffineArithmetic;
using Erm.Certify.Rules.Deviation;

namespace Erm.Certify.Rules.Steering;

/// <summary>A strip of cells. Its doubt is the error of its lowest cell.</summary>
/// <param name="Trust">
/// How much of that error earlier refinements really gained, in multiples of 1/<see cref="FullTrust"/>. At a jump the
/// error overstates what there is to gain, and elsewhere some of it does not show in the forms.
/// </param>
internal sealed record OpenDeviation<T>(Guide<T> Guide, DeviationStrip<T> Strip, List<CellNote> Notes, long Trust)
    : OpenStrip(Strip.Bound, 2 * (Strip.V - Strip.U) * Notes[Lowest(Strip)].Error / FullTrust * Trust)
    where T : struct, IScalar<T>
{
    private const int FullTrust = 256;
    private const int MostHalvings = 2;

    // A refinement costs about as much as this many cells, and more in a strip that has many.
    private const int LeastCost = 8;

    public override long Urgency => Doubt / (LeastCost + Strip.Count) * (LeastCost + 4);

    /// <summary>Tightens each cell of a new strip.</summary>
    public static OpenDeviation<T> First(Guide<T> guide, DeviationStrip<T> strip) => new(
        guide, strip, [.. Enumerable.Range(0, strip.Count).Select(i => guide.Tighten(strip, i))], FullTrust);

    public override OpenStrip[] Refined()
    {
        if (Notes[Lowest(Strip)].IsTall)
        {
            Improve(Strip, Notes);
            return [new OpenDeviation<T>(Guide, Strip, Notes, TrustAfter(Strip.Bound))];
        }

        if (Strip.V - Strip.U <= 1)
        {
            return [];
        }

        var (rest, notes) = (Strip.CutAt((Strip.U + Strip.V) / 2), Notes.ConvertAll(note => note.InHalfTheStrip));
        Notes.Clear();
        Notes.AddRange(notes);
        Improve(Strip, Notes);
        Improve(rest, notes);
        var trust = TrustAfter(Strip.Bound + rest.Bound);
        return [new OpenDeviation<T>(Guide, Strip, Notes, trust), new OpenDeviation<T>(Guide, rest, notes, trust)];
    }

    private static int Lowest(DeviationStrip<T> strip)
    {
        var lowest = 0;
        for (var cell = 1; cell < strip.Count; cell++)
        {
            lowest = strip[cell].Least.Sum < strip[lowest].Least.Sum ? cell : lowest;
        }

        return lowest;
    }

    private long TrustAfter(long bound)
    {
        var gained = Math.Min(8 * FullTrust, (bound - Bound) / ((Doubt / FullTrust) + 1));
        return Math.Clamp((Trust + (Trust * gained / FullTrust)) / 2, FullTrust / 64, 16 * FullTrust);
    }

    // From the lowest bound up, each cell that could still be the least is tightened: in halves, if it is tall.
    private void Improve(DeviationStrip<T> strip, List<CellNote> notes)
    {
        var (waiting, least) = (Guide.Waiting, new StripLine(long.MaxValue, long.MaxValue));
        void Tighten(int cell, int halvings)
        {
            notes[cell] = Guide.Tighten(strip, cell);
            waiting.Enqueue((cell, halvings), strip[cell].Least.Sum);
        }

        for (var cell = 0; cell < strip.Count; cell++)
        {
            waiting.Enqueue((cell, 0), strip[cell].Least.Sum);
        }

        while (waiting.TryDequeue(out var next, out _))
        {
            var (index, halvings) = next;
            var (bottom, top, bound) = strip[index];
            var lowers = StripLine.Min(least, bound) != least;
            if (lowers && notes[index].IsTall && halvings < MostHalvings)
            {
                strip.Divide(index, new StripLine((bottom.AtU + top.AtU) / 2, (bottom.AtV + top.AtV) / 2));
                notes.Add(notes[index]);
                Tighten(index, halvings + 1);
                Tighten(strip.Count - 1, halvings + 1);
            }
            else if (lowers && !notes[index].IsFresh)
            {
                Tighten(index, halvings + 1);
            }
            else
            {
                least = StripLine.Min(least, bound);
            }
        }
    }
}
