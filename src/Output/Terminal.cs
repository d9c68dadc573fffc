namespace Erm.Output;

/// <summary>Where a command writes: results to Output, and progress and errors to Error.</summary>
internal sealed record Terminal(TextWriter Output, TextWriter Error, bool ErrorIsInteractive = false)
{
    public static Terminal OfProcess => new(
        new StandardStream(() => Console.Out, mayFail: false),
        new StandardStream(() => Console.Error, mayFail: true),
        !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");

    public static Terminal Silent => new(TextWriter.Null, TextWriter.Null);

    public Progress Progress(string task, string unit) =>
        new(Error, ErrorIsInteractive, task, unit, TimeProvider.System);
}
