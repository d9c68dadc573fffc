namespace Erm.Certify.Rules.Deviation;

/// <summary>
/// Lemma 33 (strips): a lower bound on an integral from s = U to s = V, which are steps of the grid. The strips of a
/// gauge form a chain, which still covers the same range after any cut.
/// </summary>
internal abstract class Strip<TStrip>(long u, long v, TStrip? next)
    where TStrip : Strip<TStrip>
{
    public long U => u;

    public long V { get; private set; } = v;

    public TStrip? Next { get; private set; } = next;

    /// <summary>In multiples of 1/<see cref="DeviationBound.Scale"/>. It may be negative.</summary>
    public abstract long Bound { get; }

    /// <summary>This strip and all after it.</summary>
    public IEnumerable<TStrip> Onwards()
    {
        for (var strip = (TStrip?)this; strip is not null; strip = strip.Next)
        {
            yield return strip;
        }
    }

    /// <summary>Ends this strip at a place inside it, and returns the rest, which now follows it.</summary>
    public TStrip CutAt(long place)
    {
        var rest = U < place && place < V ? GiveUp(place) : throw new ArgumentOutOfRangeException(nameof(place));
        (V, Next) = (place, rest);
        return rest;
    }

    /// <summary>Makes the strip from a place to V, before Next. This one is about to end there.</summary>
    protected abstract TStrip GiveUp(long place);
}
