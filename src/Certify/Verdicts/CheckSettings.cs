using Erm.Output;
using Rationals;

namespace Erm.Certify.Verdicts;

internal enum Arithmetic
{
    Fast,
    Rational,
}

/// <summary>How to run a check. None of it can weaken one.</summary>
internal sealed record CheckSettings(Terminal Terminal, Arithmetic Arithmetic, int Threads)
{
    public static CheckSettings Quiet => new(Terminal.Silent, Arithmetic.Fast, Environment.ProcessorCount);
}
