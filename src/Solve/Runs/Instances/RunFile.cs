using Erm.Certificates;

namespace Erm.Solve.Runs;

/// <summary>Reads the members kind and run. Null for a kind that is no run of instances.</summary>
internal delegate RunHeader? HeaderReader(JsonMembers members);

/// <summary>A certificate that holds instances of a run: all of them, a shard, or those that --k chose.</summary>
internal sealed record RunFile(
    string Path, JsonMembers Members, RunHeader Header, Shard Shard, IReadOnlyList<(int K, JsonField Field)> Instances)
{
    public string Name => Printable.Escape(Path);

    /// <summary>Whether it has every instance of its shard.</summary>
    public bool IsFull => Instances.Select(one => one.K).Order().SequenceEqual(Shard.InstancesOf(Header.Count));

    /// <summary>Whether the checker needs no other file with it.</summary>
    public bool IsWhole => IsFull && Instances.Count == Header.Count;

    /// <summary>Null for any other certificate, and for one that is malformed.</summary>
    public static RunFile? Of(string path, CertificateFile file, HeaderReader readHeader)
    {
        try
        {
            if (readHeader(file.Members) is not { } header)
            {
                return null;
            }

            var (index, count) = file.Members["shard"].Pair();
            var shards = count.Integer(1, int.MaxValue);
            return new RunFile(
                path,
                file.Members,
                header,
                new Shard(index.Integer(1, shards), shards),
                [.. file.Members["instances"].Items().Select(instance => (NumberOf(instance), instance))]);
        }
        catch (RefusalException)
        {
            return null;
        }
    }

    public static int NumberOf(JsonField instance) => instance.Members()["k"].Integer(1, int.MaxValue);
}
