using Erm.Certificates;
using Newtonsoft.Json;

namespace Erm.Solve.Runs;

/// <summary>Work in numbered parts, each of which is solved and saved without the others.</summary>
internal interface IParts<TResult> : IPlan
    where TResult : class
{
    /// <summary>What the progress line says is going on.</summary>
    string Task { get; }

    /// <summary>What a part is called, in messages and in the names of files.</summary>
    string Noun { get; }

    /// <summary>Whether the parts take about equally long, so that the time left can be told.</summary>
    bool AreAlike { get; }

    /// <param name="number">The part. Several are solved at once, on different threads.</param>
    /// <param name="showDetail">Adds a few words to the progress line.</param>
    /// <param name="token">Asks the work to stop.</param>
    /// <returns>Null if the part has no result, though the others may.</returns>
    TResult? Solve(int number, Action<string> showDetail, CancellationToken token);

    void Write(JsonWriter writer, TResult result);

    /// <summary>Reads what <see cref="Write"/> wrote, and refuses it unless it is a true result of the part.</summary>
    TResult Read(int number, JsonMembers saved, string source);
}
