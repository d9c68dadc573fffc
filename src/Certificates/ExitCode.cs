namespace Erm.Certificates;

/// <summary>The exit codes of both tools.</summary>
internal enum ExitCode
{
    Success = 0,
    NotEstablished = 1,
    Malformed = 2,
    Unfinished = 3,
}
