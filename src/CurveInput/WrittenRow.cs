using Erm.Certificates;

namespace Erm.CurveInput;

/// <summary>The text of one point. Its place is worked out only for a message.</summary>
internal sealed record WrittenRow(string Q, string R, Func<string> Place)
{
    /// <summary>Stops at the limit, before any number is parsed.</summary>
    public static List<WrittenRow> UpToLimit(IEnumerable<WrittenRow> rows)
    {
        var taken = rows.Take(Limits.CurvePoints + 1).ToList();
        return taken.Count <= Limits.CurvePoints
            ? taken
            : throw RefusalException.Unfinished(
                taken[^1].Place(), $"past the limit of {Limits.CurvePoints} curve points");
    }
}
