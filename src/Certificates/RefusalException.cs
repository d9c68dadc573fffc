namespace Erm.Certificates;

/// <summary>Ends a command with a message for the user, in the form "place: cause".</summary>
internal sealed class RefusalException(ExitCode code, string place, string cause) : Exception($"{place}: {cause}")
{
    private readonly (string Place, string Cause) parts = (place, cause);

    public ExitCode Code { get; } = code;

    /// <summary>The input is well-formed, and does not establish what it claims.</summary>
    public static RefusalException Rejected(string place, string cause) => new(ExitCode.NotEstablished, place, cause);

    public static RefusalException Malformed(string place, string cause) => new(ExitCode.Malformed, place, cause);

    /// <summary>The input is past a stated limit, or the work ran out of budget.</summary>
    public static RefusalException Unfinished(string place, string cause) => new(ExitCode.Unfinished, place, cause);

    public RefusalException With(string advice) => new(Code, parts.Place, $"{parts.Cause}; {advice}");
}
