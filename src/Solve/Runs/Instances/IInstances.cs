using Erm.Certificates;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>What the files of one run have in common.</summary>
/// <param name="Command">A command line with every setting on which the results depend.</param>
/// <param name="Identity">Equal for two runs exactly when their kinds, their settings and their plans are.</param>
/// <param name="Count">The instances are numbered k = 1 to this.</param>
internal sealed record RunHeader(string Command, string Identity, int Count);

/// <summary>
/// A run of numbered instances, of which each shard is a certificate of its own. Such a certificate has the members
/// kind, run, shard and instances, and each instance has the member k.
/// </summary>
internal interface IInstances<TResult>
    where TResult : class
{
    RunHeader Header { get; }

    /// <summary>
    /// The run's name in a folder, which differs from that of any other run; and then any that a release gave it.
    /// </summary>
    IReadOnlyList<string> Stems { get; }

    /// <summary>Writes the members kind and run.</summary>
    void WriteRun(JsonWriter writer);

    /// <summary>This run with the plan in some saved members kind and run, which have the same command.</summary>
    IInstances<TResult> Replanned(JsonMembers saved);

    /// <returns>Null if time ran out before there was a result.</returns>
    TResult? Solve(int k, CancellationToken token);

    /// <summary>Why a result shows that the run can never reach its target; or null.</summary>
    RefusalException? Miss(TResult result) => null;

    /// <summary>False for an earlier result that this run might improve on.</summary>
    bool IsFinished(TResult result) => true;

    /// <summary>The one to keep, of two results for an instance.</summary>
    TResult Better(TResult earlier, TResult later) => earlier;

    /// <summary>Writes the members of an instance, as a certificate has them.</summary>
    void Write(JsonWriter writer, TResult result);

    /// <summary>Reads an instance, and refuses it unless it passes the checker.</summary>
    TResult Read(JsonField instance, string source);

    /// <summary>The text of a certificate with some results, which are in order of k.</summary>
    string Certificate(Shard shard, IReadOnlyList<TResult> results);
}
