using Erm.Certificates;
using Erm.Output;

namespace Erm.Solve.Runs;

/// <summary>Reads earlier work that a run can do without, so that damage to it never blocks the run.</summary>
internal static class Refusable
{
    public static T? OrNull<T>(Func<T?> read)
        where T : class => OrNotice(read, Terminal.Silent, "");

    /// <param name="read">May refuse.</param>
    /// <param name="terminal">Is then told why.</param>
    /// <param name="remedy">What happens instead.</param>
    public static T? OrNotice<T>(Func<T?> read, Terminal terminal, string remedy)
        where T : class
    {
        try
        {
            return read();
        }
        catch (RefusalException refusal)
        {
            terminal.Error.WriteLine($"note: {refusal.Message}; {remedy}");
            return null;
        }
    }
}
