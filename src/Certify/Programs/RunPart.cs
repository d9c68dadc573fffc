using Erm.Certificates;
using Erm.Certificates.Programs;

namespace Erm.Certify.Programs;

/// <summary>One file of a run, as far as its place in the cover goes.</summary>
/// <param name="File">Its name.</param>
/// <param name="Command">The run, for a person.</param>
/// <param name="Identity">Equal for two runs only if their families are.</param>
/// <param name="Numbers">The k of each of its instances.</param>
internal sealed record RunPart(
    string File, string Command, string Identity, MilpFamily Family, int Shard, int Shards, IReadOnlyList<int> Numbers)
{
    /// <summary>Equal for the shards of one run.</summary>
    public (string Identity, int Shards) Key => (Identity, Shards);

    public static string Place(string file, int k) => $"{file} (instance k = {k})";

    /// <summary>Refuses the parts of a run unless they hold every instance of its family, in its own shard.</summary>
    /// <param name="parts">The parts that have one key.</param>
    /// <param name="everyPart">Those of other runs too, of which one may be the shard that the user meant.</param>
    public static void RequireComplete(IReadOnlyList<RunPart> parts, IEnumerable<RunPart> everyPart)
    {
        foreach (var part in parts)
        {
            part.RequireOwnInstances();
        }

        // Shard k starts with instance k. Any shards past the last instance are empty.
        var run = parts[0];
        var needed = Enumerable.Range(1, Math.Min(run.Shards, run.Family.Count));
        foreach (var k in needed.Except(parts.Select(part => part.Shard)))
        {
            var stranger = everyPart.FirstOrDefault(part => part.Shards > 1 && part.Key != run.Key);
            throw RefusalException.Rejected(
                Place(run.File, k),
                $"shard {k}/{run.Shards} of \"{run.Command}\" is missing, and with it this instance" + (stranger is null
                    ? ""
                    : $"; {stranger.File} is shard {stranger.Shard}/{stranger.Shards} of a different run, "
                        + $"\"{stranger.Command}\""
                        + (stranger.Family is MilpFamily.Tree ? ", with a tree of its own" : "")));
        }
    }

    private void RequireOwnInstances()
    {
        var own = Enumerable.Range(1, Family.Count).Where(k => (k - 1) % Shards == Shard - 1).ToHashSet();
        foreach (var k in Numbers)
        {
            if (!own.Remove(k))
            {
                throw RefusalException.Rejected(
                    Place(File, k), $"it is listed twice, or is no instance of shard {Shard}/{Shards} of this run");
            }
        }

        if (own.Count > 0)
        {
            throw RefusalException.Rejected(Place(File, own.Min()), "the cover has a gap: this instance is missing");
        }
    }
}
