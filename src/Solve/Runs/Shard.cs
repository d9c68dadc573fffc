using System.CommandLine;
using System.Globalization;
using Erm.Certificates;
using Erm.CommandLine;

namespace Erm.Solve.Runs;

/// <summary>
/// Part Index of Count, from 1. Items are dealt out in turn, so that each part gets easy and hard ones.
/// </summary>
internal readonly record struct Shard(int Index, int Count)
{
    public static readonly Shard Whole = new(1, 1);

    public static Option<Shard?> Flag() => Flags.Typed<Shard?>(
        "--shard", "I/N", "Do only part I of N, counted from 1, for GNU parallel or a job array.", text => Parse(text));

    /// <param name="position">An item's position in the whole run, from 0.</param>
    public bool Owns(int position) => position % Count == Index - 1;

    /// <summary>Its own among the instances k = 1 to the last.</summary>
    public IEnumerable<int> InstancesOf(int last) => Enumerable.Range(0, last).Where(Owns).Select(at => at + 1);

    public override string ToString() => $"{Index}/{Count}";

    private static Shard Parse(string text)
    {
        static int Number(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out var value) ? value : 0;
        return Array.ConvertAll(text.Split('/'), Number) is [>= 1 and var index, var count] && index <= count
            ? new Shard(index, count)
            : throw RefusalException.Malformed(
                "--shard", $"expected I/N with 1 ≤ I ≤ N, found {Printable.Quote(text)}");
    }
}
